import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { findPart } from '../../chip/catalog/parts.ts';
import { usedBytes } from '../../firmware/image.ts';
import { writeHex } from '../../firmware/write-hex.ts';
import { withFile } from '../../library/disk.ts';
import { openNamedFirmware } from '../firmware.ts';
import { withFolders } from '../outputs.ts';
import { print } from '../terminal.ts';

const SOURCE_NAME = /\.(asm|inc|s|c|h|ya?ml)$/i;

export function asm(source: string, { output, chip }: { output: string; chip?: string }): void {
  if (resolve(output) === resolve(source)) throw new Error(`The output would overwrite the source, ${source}.`);
  if (SOURCE_NAME.test(output)) throw new Error(`-o takes the name of a .hex file to write, not ${output}.`);
  const { image, part: name } = openNamedFirmware(source, chip);
  if (image.format !== 'asm') throw new Error(`${source} is an image already, not assembly source.`);
  const part = findPart(name);
  withFile('write', output, () => writeFileSync(withFolders(output), writeHex(image, part)));
  print(`${output}: ${usedBytes(image.flash)} of the ${part.name}'s ${part.flashBytes} bytes`);
}
