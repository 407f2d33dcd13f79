import { describe, expect, test } from 'vitest';
import { findPart } from '../../src/chip/catalog/parts.ts';
import { fitImage } from '../../src/firmware/image.ts';
import { readImage } from '../../src/firmware/read-image.ts';
import { decodeText } from '../../src/firmware/text.ts';
import { writeHex } from '../../src/firmware/write-hex.ts';
import { encode, record, romOf } from './support.ts';

// jmp 8; at 8: mov A, 1Ah; jmp 8
const CODE = [0x80, 0x07, 0x30, 0x30, 0x30, 0x30, 0x30, 0x30, 0x50, 0x1a, 0x8f, 0xfd];
const END = record(1, 0);
const HEX = record(0, 0, CODE.slice(0, 8)) + record(0, 8, CODE.slice(8)) + END;
const ROM = romOf(CODE);

const read = (content, name = 'test.hex') =>
  readImage(typeof content === 'string' ? encode(content) : Uint8Array.from(content), name);
const utf16 = (text) => Buffer.from(text, 'utf16le');

const SPELLINGS = {
  'as it is': (text) => text,
  'in lower case': (text) => text.toLowerCase(),
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'in UTF-16': (text) => utf16(`\uFEFF${text}`),
  'in UTF-16 with no mark': utf16,
  'in big-endian UTF-16': (text) => utf16(text).swap16(),
  'with blank lines and spaces': (text) => `\n\n${text.replaceAll('\n', ' \t\n\n  ')}`,
  'with Ctrl-Z and padding': (text) => `${text}\x1a\0\0junk`,
  'below a title': (text) => `Firmware 12 of 2011\n; built at 10:30\n${text}`,
  'below a Windows-1252 title': (text) => Buffer.from(`Größe\n${text}`, 'latin1'),
};

describe.each([
  ['hex', HEX],
  ['rom', ROM],
])('a .%s under a wrong name', (format, text) => {
  test.each(Object.entries(SPELLINGS))('%s', (_, respell) => {
    expect(read(respell(text), 'firmware.bin')).toEqual({ flash: Uint8Array.from(CODE), format, warnings: [] });
  });
});

test.each([
  ['in any order, with gaps', record(0, 8, CODE.slice(8)) + record(0, 0, CODE.slice(0, 2)) + END],
  ['that repeat each other', record(0, 0, CODE) + HEX],
  [
    'of types 02 to 05',
    record(3, 0, [0, 0, 0, 0]) + record(4, 0, [0, 0]) + record(2, 0, [0, 0]) + record(5, 0, [0, 0, 0, 0]) + HEX,
  ],
  ['with no line ends', HEX.replaceAll('\n', '')],
])('records %s', (_, text) => expect([...read(text).flash]).toEqual(CODE));

test('a segment record moves the data by 16 bytes a step', () => {
  expect(read(record(2, 0, [0, 2]) + record(0, 1, [0x40]) + END).flash.indexOf(0x40)).toBe(0x21);
});

test('a raw binary loads under any name', () => {
  expect(read(CODE, 'dump.hex')).toEqual({ flash: Uint8Array.from(CODE), format: 'bin', warnings: [] });
});

describe("PSoC Designer's layout", () => {
  const image = { flash: Uint8Array.from(CODE), protection: Uint8Array.of(0x03), format: 'asm', warnings: [] };
  const text = writeHex(image, findPart('CY8C28645'));
  const sum = (CODE.reduce((total, byte) => total + byte) + 0x30 * (16384 - CODE.length)) % 65536;

  test('has 256 blocks, the protection and the checksum', () => {
    expect(text).toHaveLength(36_040);
    const tail =
      record(4, 0, [0, 0x10]) +
      record(0, 0, [3, ...Array(63).fill(0)]) +
      record(4, 0, [0, 0x20]) +
      record(0, 0, [sum >> 8, sum & 0xff]) +
      END;
    expect(text.slice(-tail.length)).toBe(tail.toLowerCase());
  });

  test('reads back, with the protection apart from the flash', () => {
    const back = read(text);
    expect([...back.flash.subarray(0, 13)]).toEqual([...CODE, 0x30]);
    expect(back).toMatchObject({ storedChecksum: sum, warnings: [] });
    expect(back.protection[0]).toBe(3);
  });

  test('the checksum counts fill that the file leaves out, and a wrong one only warns', () => {
    const withSum = (value) =>
      read(record(0, 0, CODE) + record(4, 0, [0, 0x20]) + record(0, 0, [value >> 8, value & 0xff]) + END);
    expect(withSum(sum).warnings).toEqual([]);
    expect(withSum(sum + 1).warnings).toEqual([expect.stringContaining('checksum')]);
  });
});

const words = (...values) => [...new Uint8Array(Uint32Array.from(values).buffer)];

test.each([
  ['a bad record checksum', HEX.replace('501A', '501B'), /test.hex, line 2: bad record checksum/],
  ['a stray character', HEX.replace('501A', '5O1A'), /line 2: "O" is not a hexadecimal digit/],
  ['a lost colon', HEX.slice(1), /line 1: a record must start with a colon/],
  ['text among the records', HEX.replace('\n', '\n<<<<<<< HEAD\n'), /line 2: expected a record/],
  ['a file cut off in a record', HEX.slice(0, 40), /line 2: the file is cut off/],
  ['a file cut off between records', HEX.replace(END, ''), /line 2: the file is cut off/],
  ['a contradiction', record(0, 9, [0x55]) + HEX, /line 3: the records contradict.*0009h.*line 1/],
  ['an unknown record type', record(6, 0) + HEX, /line 1: 06 is not a record type/],
  ['data past any flash', record(0, 0x8000, [1]) + END, /line 1: .*too large.*8000h/],
  [
    'a PSoC Creator image',
    record(0, 0x9000, [1]) + record(4, 0, [0x90, 0x30]) + record(0, 0, [0, 0]) + END,
    /PSoC 3, 4, 5 or 6/,
  ],
  ['an ARM image', words(0x20001000, 0x111, 0x121, 0x121), /ARM Cortex-M/],
  ['an AVR image', record(0, 0, words(0x2a940c, 0x34940c, 0x34940c, 0x34940c)) + END, /an AVR/],
  ['an 8051 image', record(0, 0, [2, 0, 8, ...Array(13).fill(0x22)]) + END, /an 8051/],
  ['an ELF file', '\x7fELF\x01\x01', /ELF program/],
  ['S-records', 'S00600004844521B\nS9030000FC\n', /S-record/],
  ['a Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n', /Git LFS pointer/],
  ['a web page that shows a file', `\n<!DOCTYPE html>\n<pre>\n${HEX}</pre>`, /saved web page/],
  ['an empty file', '', /the file is empty/],
  ['a blank file', '\uFEFF \r\n', /the file is empty/],
  ['only an end record', END, /no flash contents/],
  ['prose', 'Dear reader,\nthis is no firmware.', /neither Intel HEX nor a .rom/],
  ['a damaged .rom', ROM.replace('1A', '1G'), /line 2: "1G" is not a byte/],
  ['a .rom cut off in a byte', ROM.slice(0, -1), /line 2: the file is cut off/],
  ['an oversized binary', [0x80, 0x7f, ...Array(40_000).fill(1)], /too large/],
])('%s is refused by name', (_, content, message) => expect(() => read(content)).toThrow(message));

test('a file past the size limit is refused unread', () => {
  expect(() => readImage(new Uint8Array(17 * 1024 * 1024), 'big.hex')).toThrow(
    'big.hex is too large: 17 MB, and the limit is 16 MB',
  );
});

test('a .rom whose code leads past its end gets a warning', () => {
  expect(read('80 7F 30 30 30 30 30 30').warnings).toEqual([expect.stringMatching(/may be cut off.*0080h/)]);
});

test('fill past the end of a small chip is dropped, but code there is an error', () => {
  const flash = new Uint8Array(0x4000).fill(0x30);
  expect(fitImage({ flash }, findPart('CY8C24423')).flash).toHaveLength(0x1000);
  flash[0x1000] = 0x40;
  expect(() => fitImage({ flash }, findPart('CY8C24423'))).toThrow(/too large for the CY8C24423: it needs 4097 bytes/);
});

test('text that is not UTF-8 is Windows-1252', () => {
  expect(decodeText(Uint8Array.of(0x80, 0xb5, 0x0d, 0x0d, 0x0a, 0x41))).toBe('€µ\nA');
});
