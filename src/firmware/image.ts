import { PARTS, type PartSpec } from '../chip/catalog/parts.ts';
import { BLOCK_BYTES } from '../chip/core/flash.ts';

/** HALT, with which PSoC Designer fills unused flash. */
export const FLASH_FILL = 0x30;
export const LARGEST_FLASH = Math.max(...PARTS.map((part) => part.flashBytes));

/** The contents of a firmware file. Plain data. */
export interface Image {
  /** As long as the file says, with 30h in the gaps. */
  flash: Uint8Array;
  /** Two bits for each flash block, block 0 lowest. Without it, nothing is protected. */
  protection?: Uint8Array;
  format: 'hex' | 'rom' | 'bin' | 'asm';
  /** The checksum that the file carries, right or wrong. */
  storedChecksum?: number;
  warnings: string[];
}

/** A file that cannot be used. The message is for the user: it names the cause, and the line where there is one. */
export class FirmwareError extends Error {
  override name = 'FirmwareError';
}

/** The length of the image without the fill at its end. */
export function usedBytes(flash: Uint8Array): number {
  return flash.findLastIndex((byte) => byte !== FLASH_FILL) + 1;
}

/** PSoC Designer's image checksum: the 16-bit sum of the bytes. */
export function checksumOf(flash: Uint8Array): number {
  return flash.reduce((sum, byte) => sum + byte, 0) & 0xffff;
}

/** The whole flash and protection table of a part that has been programmed with the image. Both are fresh copies. */
export function fitImage(image: Image, part: PartSpec): { flash: Uint8Array; protection: Uint8Array } {
  const used = usedBytes(image.flash);
  if (used > part.flashBytes) {
    throw new FirmwareError(
      `The image is too large for the ${part.name}: it needs ${used} bytes of flash and the chip has ${part.flashBytes}.`,
    );
  }
  const flash = new Uint8Array(part.flashBytes).fill(FLASH_FILL);
  flash.set(image.flash.subarray(0, flash.length));
  const protection = new Uint8Array(part.flashBytes / BLOCK_BYTES / 4);
  protection.set(image.protection?.subarray(0, protection.length) ?? []);
  return { flash, protection };
}
