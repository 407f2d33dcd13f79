import { existsSync } from 'node:fs';

const INPUT_NAME = /\.(ya?ml|hex|rom|bin|asm|inc)$/i;

/** Checks the options that record a run. With its OUT forgotten, `--vcd a.yaml b.yaml` would destroy a scenario. */
export function checkOutputs({ vcd, junit, signals }: { vcd?: string; junit?: string; signals?: string[] }): void {
  if (signals && vcd === undefined) throw new Error('--signals says what to record, so it needs --vcd.');
  for (const [option, path] of Object.entries({ vcd, junit })) {
    if (path !== undefined && INPUT_NAME.test(path) && existsSync(path))
      throw new Error(`--${option} takes the name of a file to write, and would overwrite ${path}.`);
  }
}
