import { expect, test } from 'vitest';
import { assemble } from '../../../src/firmware/assembler/assemble.ts';

function diagnosticsOf(source, options?) {
  try {
    assemble(source, options);
    return [];
  } catch (error) {
    return error.diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`);
  }
}

test.each([
  ['  mvo A, 1', /^1:3 mvo is not an instruction.*Did you mean mov\?/],
  ['begin', /needs a colon/],
  ['start: jmp strat', /^1:12 strat is not defined. Did you mean start\?/],
  ['mov X, reg[1]', /^1:5 MOV cannot take these operands/],
  ['mov A, 256', /^1:8 256 does not fit in a byte/],
  ['mov A, #1', /without "#"/],
  ['mov A, [1', /Expected "]"/],
  ['db (1', /^1:4 This bracket is never closed/],
  ['db 1 / 0', /Division by zero/],
  ['db 12x', /"12x" is not a number/],
  ['ds "€"', /does not fit in a byte/],
  ['jmp 0x801', /0801h is further. Use LJMP/],
  ['a1: nop\na1: nop', /^2:1 a1 is already defined, at line 1/],
  ['p: equ q\nq: equ p\ndb p', /^3:4 p is defined in terms of itself/],
  ['org 0\ndw 1\norg 1\nnop', /^4:1 Address 0001h is already taken, by line 2/],
  ['; chip: CY8C24423\norg 0x1000\nnop', /^3:1 .*past the end of the CY8C24423's 4096 bytes of flash/],
  ['; chip: CY8C27443\narea bss (RAM)\nblk 257', /256 bytes of RAM/],
  ['; chip: CY8C27443\nmov reg[RTC_H], 0', /The CY8C27443 has no register RTC_H/],
  ['\n; chip: CY8C28446', /^2:9 Unknown chip.*CY8C28445/],
  ['area bss (RAM)\nnop', /only blk/],
  ['here: nop\nif here\nendif', /linker has not chosen/],
  ['if 1', /^1:1 This if has no endif/],
  ['; protect: W 0-256', /^1:12 The CY8C28645 has flash blocks 0-255/],
  ['else', /This else has no if/],
  ['macro m\nnop', /^1:1 This macro has no endm/],
  ['macro m\ndb @0\nendm\n  m', /^4:3 An argument of the macro is missing. \(in macro m\)/],
  ['include "gone.inc"', /Cannot find gone.inc/],
])('%j', (source, message) => expect(diagnosticsOf(source)).toEqual([expect.stringMatching(message)]));

test('all mistakes are reported at once, in order', () => {
  expect(diagnosticsOf('jmp nowhere\nnop\nmvo').map((text) => text[0])).toEqual(['1', '3']);
});

test('a register named in the wrong bank gets a warning', () => {
  const warningsOf = (source) => assemble(source).image.warnings;
  expect(warningsOf('mov reg[PRT1DM0], 1')).toEqual([
    expect.stringMatching(/^main.asm:1:9: PRT1DM0 is in bank 1.*reaches PRT1DR/),
  ]);
  expect(warningsOf('call select\nmov reg[PRT1DM0], 1\nhalt\nselect: M8C_SetBank1\nret')).toEqual([]);
});

const doubling = Array.from({ length: 40 }, (_, i) => `macro m${i + 1}\nm${i}\nm${i}\nendm`).join('\n');
const chain = Array.from({ length: 600 }, (_, i) => `c${i}: equ c${i + 1}`).join('\n');

test.each([
  ['a macro that calls itself', 'macro m\nm\nendm\nm', /nested more than 64 deep/],
  ['a file that includes itself', 'include "main.asm"', /nested more than 32 deep/],
  ['macros that double', `macro m0\n;${'-'.repeat(2000)}\nendm\n${doubling}\nm40`, /too long once/],
  ['an argument that doubles', 'macro m\nm @0@0\nendm\nm x', /longer than 4096/],
  ['deep brackets', `db ${'('.repeat(1000)}1`, /nested more than 64 deep/],
  ['a long chain of constants', `${chain}\ndb c0`, /more than 500 deep/],
  ['a huge reservation', 'blk 0x7FFFFFFF', /Cannot reserve/],
])('%s is refused', (_, source, message) => expect(diagnosticsOf(source).at(-1)).toMatch(message));
