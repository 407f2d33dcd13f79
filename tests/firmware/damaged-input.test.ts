import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { findPart } from '../../src/chip/catalog/parts.ts';
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { Disassembler } from '../../src/firmware/disassembler.ts';
import { FirmwareError } from '../../src/firmware/image.ts';
import { openFirmware } from '../../src/firmware/project.ts';
import { readImage } from '../../src/firmware/read-image.ts';
import { BUILD_DEBUG, BUILD_LISTING, BUILD_MAP, BUILD_SOURCE, encode, filesOf, hexFileOf, romOf } from './support.ts';

const RUNS = { seed: 7, numRuns: 300 };

const ROM = romOf(assemble(BUILD_SOURCE).image.flash);
const HEX = hexFileOf(BUILD_SOURCE.replace('CY8C29466', 'CY8C24423'));
const SOURCE = `include "m8c.inc"
size: equ (3 + 4) * 2
macro twice(what)
  if @what & 1
    db @what, "text\\n", 'c'
  else
    dw >@0, .
  endif
endm
area bss (RAM, REL)
value:: blk size
area text
_main: twice 3
.loop: mov [X+value], <_main
  M8C_EnableIntMask INT_MSK0, INT_MSK0_GPIO
  jnz .loop
`;

/** Copies of a file with a few stretches cut out, repeated from elsewhere or replaced. */
function damaged(original) {
  const bytes = Buffer.from(original);
  const place = fc.nat(bytes.length);
  const insertion = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom('\n', '-', '99999999', 'FFFF', '(', '"', '[', '@', ':', '__proto__', 'constructor').map(encode),
    fc.tuple(place, fc.nat(60)).map(([from, length]) => bytes.subarray(from, from + length)),
  );
  const edits = fc.array(fc.tuple(place, fc.oneof(fc.nat(3), place), insertion), { minLength: 1, maxLength: 4 });
  return edits.map((list) =>
    list.reduce(
      (file, [at, cut, added]) => Buffer.concat([file.subarray(0, at), added, file.subarray(at + cut)]),
      bytes,
    ),
  );
}

/** Anything else that it throws fails the test. */
function unlessRefused(open) {
  try {
    return open();
  } catch (error) {
    if (error instanceof FirmwareError) return undefined;
    throw error;
  }
}

function expectSoundOrRefused(contents) {
  const firmware = unlessRefused(() => openFirmware(filesOf(contents)));
  if (!firmware) return;
  const { image, part, debug } = firmware;
  const sound = ({ address, end, file, line }, i) =>
    address < end && end <= (debug.lines[i + 1]?.address ?? Infinity) && line > 0 && file in debug.files;
  expect(debug?.lines.every(sound) ?? true).toBe(true);
  expect(new Disassembler(image.flash, findPart(part), debug).lines().length).toBeLessThanOrEqual(image.flash.length);
}

test.each([
  ['a.hex', HEX, {}],
  ['a.rom', ROM, {}],
  ['a.asm', SOURCE, {}],
  ['a.mp', BUILD_MAP, { 'a.rom': ROM }],
  ['a.lst', BUILD_LISTING, { 'a.rom': ROM }],
  ['a.dbg', BUILD_DEBUG, { 'a.rom': ROM, 'a.lst': BUILD_LISTING }],
  ['project.mk', 'DEVICE=CY8C29466\n', { 'a.asm': SOURCE }],
  ['a.zip', zipSync({ 'a.rom': encode(ROM), 'a.mp': encode(BUILD_MAP) }, { mtime: '2020-01-01' }), {}],
])('a damaged %s opens or is refused', (name, original, others) => {
  expect(openFirmware(filesOf({ ...others, [name]: original })).warnings).toEqual([]);
  fc.assert(
    fc.property(damaged(original), (bytes) => expectSoundOrRefused({ ...others, [name]: bytes })),
    RUNS,
  );
});

test('random bytes open or are refused', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 4000, size: 'max' }), (bytes) => expectSoundOrRefused({ 'a.bin': bytes })),
    { ...RUNS, numRuns: 30 },
  );
});

test('a damaged .hex never loads as other code without a word', () => {
  const { flash } = readImage(encode(HEX), 'a.hex');
  fc.assert(
    fc.property(damaged(HEX), (bytes) => {
      const image = unlessRefused(() => readImage(bytes, 'a.hex'));
      if (image?.storedChecksum === undefined || image.warnings.length > 0) return true;
      return flash.every((byte, address) => byte === (image.flash[address] ?? 0x30));
    }),
    RUNS,
  );
});
