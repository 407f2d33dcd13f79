import { hex } from '../../sim/format.ts';
import { addressText } from '../address-text.ts';
import { checksumOf, FirmwareError, FLASH_FILL, LARGEST_FLASH, type Image } from '../image.ts';

export const RECORD = { data: 0, end: 1, segment: 2, startSegment: 3, upperAddress: 4, startAddress: 5 };

/** Where PSoC Designer puts the things that are not flash. */
export const PROTECTION_ADDRESS = 0x100000;
export const CHECKSUM_ADDRESS = 0x200000;
/** PSoC Creator's files keep their settings from here up. */
const CREATOR_ADDRESS = 0x90000000;

const PROTECTION_BYTES = 128;
const FLASH_SIZES = [0x1000, 0x2000, 0x4000, 0x8000];
/** Length, address, type and checksum. */
const RECORD_OVERHEAD = 5;

interface HexRecord {
  line: number;
  type: number;
  offset: number;
  data: number[];
}

/** One of the file's three areas, with the line that gave each byte. */
class Region {
  readonly start: number;
  readonly bytes: Uint8Array;
  readonly lines: Uint32Array;
  length = 0;

  constructor(start: number, size: number, fill: number) {
    this.start = start;
    this.bytes = new Uint8Array(size).fill(fill);
    this.lines = new Uint32Array(size);
  }

  holds(address: number): boolean {
    return address >= this.start && address < this.start + this.bytes.length;
  }

  put(address: number, byte: number, line: number): void {
    const at = address - this.start;
    if (this.lines[at] && this.bytes[at] !== byte) {
      const earlier = `line ${this.lines[at]} gave it ${hex(this.bytes[at], 2)}h`;
      throw bad(
        line,
        `the records contradict each other. This one gives address ${addressText(address)} the value ${hex(byte, 2)}h, but ${earlier}.`,
      );
    }
    this.bytes[at] = byte;
    this.lines[at] = line;
    this.length = Math.max(this.length, at + 1);
  }

  contents(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }
}

const bad = (line: number, cause: string) => new FirmwareError(`line ${line}: ${cause}`);

export function isIntelHex(text: string): boolean {
  return /^[ \t]*:[\da-f]{8}/im.test(text) || /^\s*:[\da-f]*\s*$/i.test(text.slice(0, 100));
}

export function readIntelHex(text: string): Image {
  const flash = new Region(0, LARGEST_FLASH, FLASH_FILL);
  const protection = new Region(PROTECTION_ADDRESS, PROTECTION_BYTES, 0);
  const checksum = new Region(CHECKSUM_ADDRESS, 2, 0);
  const regions = [flash, protection, checksum];
  let stray: { line: number; address: number } | undefined;
  let base = 0;
  let lastLine = 0;
  let ended = false;

  for (const { line, type, offset, data } of records(text)) {
    lastLine = line;
    if (type === RECORD.end) ended = true;
    if (type === RECORD.segment || type === RECORD.upperAddress) {
      if (data.length !== 2) throw bad(line, `an address record must hold 2 bytes, not ${data.length}.`);
      base = (data[0] * 0x100 + data[1]) * (type === RECORD.segment ? 0x10 : 0x10000);
    }
    if (type !== RECORD.data) continue;
    if (base >>> 24 === CREATOR_ADDRESS >>> 24) {
      throw bad(
        line,
        'this is an image for a PSoC 3, 4, 5 or 6, from PSoC Creator. The lab runs PSoC 1 images, from PSoC Designer.',
      );
    }
    data.forEach((byte, i) => {
      const address = base + offset + i;
      const region = regions.find((candidate) => candidate.holds(address));
      if (region) region.put(address, byte, line);
      else stray ??= { line, address };
    });
  }

  if (stray) {
    throw bad(
      stray.line,
      `this is not a PSoC 1 image, or it is too large for one: it has data at ${addressText(stray.address)}, and the largest flash ends at ${addressText(LARGEST_FLASH - 1)}.`,
    );
  }
  if (!ended) throw bad(lastLine, 'the file is cut off: it stops here, without an end record.');
  if (flash.length === 0) throw new FirmwareError('the file is empty: it has no flash contents.');
  const image: Image = { flash: flash.contents(), format: 'hex', warnings: [] };
  if (protection.length > 0) image.protection = protection.contents();
  if (checksum.length > 0) image.storedChecksum = (checksum.bytes[0] << 8) | checksum.bytes[1];
  if (image.storedChecksum !== undefined && !checksumMatches(image, flash.bytes)) {
    image.warnings.push(
      `The image checksum is ${hex(image.storedChecksum, 4)}h, but the flash adds up to ${hex(checksumOf(image.flash), 4)}h. The file was changed after it was built.`,
    );
  }
  return image;
}

/** The sum covers the fill too, which the file may leave out. */
function checksumMatches({ flash, storedChecksum }: Image, padded: Uint8Array): boolean {
  const sizes = [flash.length, ...FLASH_SIZES.filter((size) => size > flash.length)];
  return sizes.some((size) => checksumOf(padded.subarray(0, size)) === storedChecksum);
}

function* records(text: string): Generator<HexRecord> {
  const lines = text.trimEnd().split('\n');
  // Before the first record and after the end record, any text may stand.
  let amongRecords = false;
  for (const [index, raw] of lines.entries()) {
    const line = index + 1;
    const content = raw.split(/[;#]|\/\//, 1)[0].trim();
    if (content === '') continue;
    if (/^[\da-f]{20,}$/i.test(content) && isRecordWithoutColon(content))
      throw bad(line, 'a record must start with a colon.');
    if (!amongRecords && !/^:([\da-f]{4}|[\da-f]*$)/i.test(content)) continue;
    if (!content.startsWith(':'))
      throw bad(line, `expected a record, which starts with a colon, but found "${content.slice(0, 20)}".`);
    for (const digits of content.slice(1).split(':')) {
      const record = parseRecord(digits.trim(), line, line === lines.length);
      amongRecords = record.type !== RECORD.end;
      yield record;
    }
  }
}

function isRecordWithoutColon(digits: string): boolean {
  return digits.length === 2 * (parseInt(digits.slice(0, 2), 16) + RECORD_OVERHEAD);
}

function parseRecord(digits: string, line: number, isLast: boolean): HexRecord {
  const stranger = /[^\da-f]/i.exec(digits);
  if (stranger) throw bad(line, `${JSON.stringify(stranger[0])} is not a hexadecimal digit.`);
  const expected = 2 * ((parseInt(digits.slice(0, 2), 16) || 0) + RECORD_OVERHEAD);
  if (digits.length < expected) {
    throw bad(
      line,
      `the ${isLast ? 'file' : 'record'} is cut off: the record has ${digits.length} of its ${expected} digits.`,
    );
  }
  if (digits.length > expected)
    throw bad(line, `the record has ${digits.length} digits, but its length byte calls for ${expected}.`);
  const bytes = digits.match(/../g)!.map((pair) => parseInt(pair, 16));
  const stored = bytes.pop()!;
  if (stored !== recordChecksum(bytes)) {
    throw bad(
      line,
      `bad record checksum: it is ${hex(stored, 2)}h and should be ${hex(recordChecksum(bytes), 2)}h. The file is damaged.`,
    );
  }
  const [, high, low, type, ...data] = bytes;
  if (type > RECORD.startAddress) throw bad(line, `${hex(type, 2)} is not a record type of Intel HEX.`);
  return { line, type, offset: (high << 8) | low, data };
}

export function recordChecksum(bytes: number[]): number {
  return -bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
}
