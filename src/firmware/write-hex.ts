import type { PartSpec } from '../chip/catalog/parts.ts';
import { BLOCK_BYTES } from '../chip/core/flash.ts';
import { hex } from '../sim/format.ts';
import { CHECKSUM_ADDRESS, PROTECTION_ADDRESS, RECORD, recordChecksum } from './formats/intel-hex.ts';
import { checksumOf, fitImage, type Image } from './image.ts';

/** The text of a .hex file in PSoC Designer's layout: all of the part's flash, then protection, then the checksum. */
export function writeHex(image: Image, part: PartSpec): string {
  const { flash, protection } = fitImage(image, part);
  // The protection area is always a whole number of records.
  const protectionArea = new Uint8Array(Math.max(protection.length, BLOCK_BYTES));
  protectionArea.set(protection);
  return [
    ...dataRecords(flash),
    record(RECORD.upperAddress, 0, word(PROTECTION_ADDRESS >> 16)),
    ...dataRecords(protectionArea),
    record(RECORD.upperAddress, 0, word(CHECKSUM_ADDRESS >> 16)),
    record(RECORD.data, 0, word(checksumOf(flash))),
    record(RECORD.end, 0, []),
  ].join('');
}

function word(value: number): number[] {
  return [value >> 8, value & 0xff];
}

function dataRecords(bytes: Uint8Array): string[] {
  return Array.from({ length: bytes.length / BLOCK_BYTES }, (_, block) => {
    const offset = block * BLOCK_BYTES;
    return record(RECORD.data, offset, [...bytes.subarray(offset, offset + BLOCK_BYTES)]);
  });
}

function record(type: number, offset: number, data: number[]): string {
  const bytes = [data.length, ...word(offset), type, ...data];
  return `:${[...bytes, recordChecksum(bytes)].map((byte) => hex(byte, 2).toLowerCase()).join('')}\n`;
}
