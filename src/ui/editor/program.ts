import type { PartSpec } from '../../chip/catalog/parts.ts';
import { AssemblyError, chipNamedIn, type Diagnostic } from '../../firmware/assembler/assemble.ts';
import type { Firmware, FirmwareSource, TextFile } from '../../firmware/project/firmware.ts';
import { assembleFirmware } from '../../firmware/project/open-source.ts';
import { useLab } from '../lab/store.ts';

/** The main file first. */
export function filesOf(source: FirmwareSource): TextFile[] {
  return [source, ...(source.modules ?? []), ...(source.includes ?? [])];
}

export function withText(source: FirmwareSource, path: string, text: string): FirmwareSource {
  if (path === source.path) return { ...source, text };
  const edit = (files?: TextFile[]) => files?.map((file) => (file.path === path ? { path, text } : file));
  return { ...source, modules: edit(source.modules), includes: edit(source.includes) };
}

/** The chip that a source names, or else the one in the lab. */
export function partFor(text: string): PartSpec {
  try {
    return chipNamedIn(text) ?? useLab.getState().part;
  } catch {
    // Assembling reports it.
    return useLab.getState().part;
  }
}

export function build(source: FirmwareSource): { firmware?: Firmware; errors: Diagnostic[] } {
  try {
    const part = chipNamedIn(source.text, source.path) ? undefined : useLab.getState().part;
    return { firmware: assembleFirmware(source, part), errors: [] };
  } catch (error) {
    if (error instanceof AssemblyError) return { errors: error.diagnostics };
    throw error;
  }
}
