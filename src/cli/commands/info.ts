import { createHash } from 'node:crypto';
import { findPart } from '../../chip/catalog/parts.ts';
import { checksumOf, fitImage, usedBytes } from '../../firmware/image.ts';
import { hex } from '../../sim/format.ts';
import { openNamedFirmware } from '../firmware.ts';
import { print, printJson } from '../terminal.ts';

export function info(path: string, options: { chip?: string; json?: boolean }): void {
  const { image, part: chip, chipEvidence } = openNamedFirmware(path, options.chip);
  const { flash } = fitImage(image, findPart(chip));
  const facts = {
    format: image.format,
    chip,
    chipEvidence,
    usedBytes: usedBytes(flash),
    checksum: checksumOf(flash),
    flashSha256: createHash('sha256').update(flash).digest('hex'),
  };
  if (options.json) return printJson(facts);
  print(`Format    ${facts.format}`);
  print([`Chip      ${chip}`, ...chipEvidence].join('\n          '));
  print(`Used      ${facts.usedBytes} of ${flash.length} bytes`);
  print(`Checksum  ${hex(facts.checksum, 4)}h`);
  print(`SHA-256   ${facts.flashSha256}`);
}
