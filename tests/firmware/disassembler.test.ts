import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_PART, PARTS } from '../../src/chip/catalog/parts.ts';
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { Disassembler } from '../../src/firmware/disassembler.ts';
import { fitImage } from '../../src/firmware/image.ts';
import { disassembleImage } from '../../src/firmware/listing.ts';
import { generatedStartUp, hexOf } from './support.ts';

const textOf = ({ mnemonic, operands }) => `${mnemonic} ${operands}`.trim();

function linesOf(source) {
  const { image, part, debug } = assemble(source);
  return new Disassembler(image.flash, part, debug).lines().map(textOf);
}

function expectRoundTrip(flash, part, debug?) {
  const back = assemble(disassembleImage(flash, part, debug));
  expect(back.part).toBe(part);
  expect(Buffer.compare(fitImage(back.image, part).flash, fitImage({ flash }, part).flash)).toBe(0);
}

test('every opcode assembles back from its text', () => {
  for (let code = 0; code < 256; code++) {
    const line = new Disassembler(Uint8Array.of(code, 0xf3, 0x21), DEFAULT_PART).at(0);
    expect(hexOf(assemble(textOf(line)).image.flash), textOf(line)).toBe(hexOf(line.bytes));
  }
});

test('register names follow the bank through jumps and calls', () => {
  const lines = linesOf(`
    mov reg[4], A
    call select
    jmp next
    select: or F, 0x10
    ret
    next: mov reg[4], A
    jz either
    and F, 0xEF
    either: mov reg[4], A
    mov A, reg[0xFF]`);
  expect(lines.filter((line) => line.includes('reg['))).toEqual([
    'mov reg[PRT1DR], A',
    'mov reg[PRT1DM0], A',
    'mov reg[0x04], A',
    'mov A, reg[CPU_SCR0]',
  ]);
});

test('a bank that is known for sure wins', () => {
  expect(new Disassembler(Uint8Array.of(0x60, 0x04), DEFAULT_PART).at(0, 1)).toMatchObject({
    operands: 'reg[PRT1DM0], A',
    register: 0x104,
  });
});

test('symbols, frame offsets, jump tables and data', () => {
  const code = ['mov [total+1], A', 'mov A, [X-5]', 'mov A, reg[ACC0_DR1]', 'index table', 'jacc cases'];
  const source = `area bss (RAM)\ntotal: blk 2\narea text\n${code.join('\n')}\ncases: jmp done\njmp done\ndone: ret\ntable: db 0, 1`;
  expect(linesOf(source)).toEqual([...code, 'jmp done', 'jmp done', 'ret', 'db 0x00, 0x01']);
});

test('a listing with symbols assembles back to the same bytes', () => {
  const { image, part, debug } = assemble(generatedStartUp('CY8C29466', 'inc [A1]\nA1: equ 0x140'));
  debug.symbols.push({ name: 'PRT0DR', space: 'flash', address: 0 }, { name: 'f@x', space: 'ram', address: 1 });
  expect(disassembleImage(image.flash, part, debug)).toMatch(/lcall load[^]*inc +\[A1\]/);
  expectRoundTrip(image.flash, part, debug);
});

test('the protection table comes back too', () => {
  const protection = Uint8Array.of(0b11_11_11_11, 0b01_10_00_11);
  const listing = disassembleImage(Uint8Array.of(0x40), DEFAULT_PART, undefined, protection);
  expect(listing).toContain('; protect: W 0-4\n; protect: R 6-6\n; protect: F 7-7\n');
  expect(hexOf(assemble(listing).image.protection.subarray(0, 3))).toBe('FF 63 00');
});

test('any image on any part assembles back to the same bytes', () => {
  const flashes = fc.uint8Array({ minLength: 1, maxLength: 1500, size: 'max' });
  fc.assert(
    fc.property(flashes, fc.constantFrom(...PARTS), (flash, part) => expectRoundTrip(flash, part)),
    { seed: 1, numRuns: 80 },
  );
});
