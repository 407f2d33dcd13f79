import { findPart } from '../../chip/catalog/parts.ts';
import { fitImage } from '../../firmware/image.ts';
import { disassembleImage } from '../../firmware/listing.ts';
import { openNamedFirmware } from '../firmware.ts';

export function disasm(path: string, { chip }: { chip?: string }): void {
  const { image, part: name, debug } = openNamedFirmware(path, chip, true);
  const part = findPart(name);
  process.stdout.write(disassembleImage(fitImage(image, part).flash, part, debug, image.protection));
}
