import { findPart } from '../chip/catalog/parts.ts';
import type { Firmware } from '../firmware/project.ts';
import { readFirmware } from '../library/files.ts';
import { printError } from './terminal.ts';

/** Opens a command's FIRMWARE argument, and prints its warnings. */
export function openNamedFirmware(path: string, chip: string | undefined, symbols = false): Firmware {
  const firmware = readFirmware(path, { part: chip === undefined ? undefined : findPart(chip), symbols });
  for (const warning of firmware.warnings) printError(`warning: ${warning}`);
  return firmware;
}
