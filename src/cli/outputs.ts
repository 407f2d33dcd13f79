import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

const INPUT_NAME = /\.(ya?ml|hex|rom|bin|asm|inc)$/i;

/** Checks the options that record a run. With its OUT forgotten, `--vcd a.yaml b.yaml` would destroy a scenario. */
export function checkOutputs({ vcd, junit, signals }: { vcd?: string; junit?: string; signals?: string[] }): void {
  if (signals && vcd === undefined) throw new Error('--signals says what to record, so it needs --vcd.');
  for (const [option, path] of Object.entries({ vcd, junit })) {
    if (path !== undefined && INPUT_NAME.test(path) && existsSync(path))
      throw new Error(`--${option} takes the name of a file to write, and would overwrite ${path}.`);
  }
}

/** Makes the folders that a file to be written needs, and gives its path back. */
export function withFolders(path: string): string {
  mkdirSync(dirname(path), { recursive: true });
  return path;
}
