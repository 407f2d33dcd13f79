import { describe, expect, test } from 'vitest';
import { findPart } from '../../../src/chip/catalog/parts.ts';
import { assemble } from '../../../src/firmware/assembler/assemble.ts';
import { vocabulary } from '../../../src/firmware/assembler/vocabulary.ts';
import { hexOf } from '../support.ts';

const bytesOf = (source, options?) => hexOf(assemble(source, options).image.flash);
const valueOf = (expression) => bytesOf(`dw ${expression}`).replace(' ', '');

describe('instructions', () => {
  test.each([
    ['mov A, 0x12', '50 12'],
    ['MOV [5], [6]', '5F 05 06'],
    ['mov [X-4], -1', '56 FC FF'],
    ['mov reg[X], A', '61 00'],
    ['tst REG[ x + 2 ], 1', '4A 02 01'],
    ['and reg[prt1dr], ~0x80', '41 04 7F'],
    ['mov reg[0x104], A', '60 04'],
    ['inc [0x1FA]', '76 FA'],
    ['swap SP, A', '4E'],
    ['mvi A, [[7]++]', '3E 07'],
    ['lcall 0x1234', '7C 12 34'],
    ['jmp .', '8F FF'],
    ['call $', '9F FE'],
    ['jz 0x800', 'A7 FF'],
    ['index 0x801', 'F7 FF'],
  ])('%s', (source, bytes) => expect(bytesOf(source)).toBe(bytes));
});

describe('expressions', () => {
  test.each([
    ['0x4A', '004A'],
    ['4Ah', '004A'],
    ['FFh', '00FF'],
    ['$4A', '004A'],
    ['0b1001010', '004A'],
    ['%1001010', '004A'],
    ['0112', '004A'],
    ["'J'", '004A'],
    ["';'", '003B'],
    ["'\\n'", '000A'],
    ['2 + 3 * 4 - 7 / 2 + 7 % 4', '000E'],
    ['1 | 6 & 3 ^ 8', '000B'],
    ['1 << 4 + 1', '0020'],
    ['>0x12FF + 1', '0013'],
    ['<0x12FF + 1', '0000'],
    ['-(1)', 'FFFF'],
    ['3 > 2 && !(1 == 2)', '0001'],
  ])('%s is %s', (expression, value) => expect(valueOf(expression)).toBe(value));

  test('constants may refer forwards, and hide built-in names', () => {
    expect(bytesOf('db size, PRT0DR\nlast:\nsize: equ last - 0\nPRT0DR equ 9')).toBe('02 09');
  });
});

describe('directives', () => {
  test.each([
    ['db 1, "a,;", 2,', '01 61 2C 3B 02'],
    ['dw 0x1234\ndwl 0x1234', '12 34 34 12'],
    ['ds "A\\x00\\""\nasciz "B"\ndsu "C"', '41 00 22 42 00 43 00'],
    ['df -1.5', 'BF C0 00 00'],
    ['nop\nblk 1\nblkw 1\nnop // a comment', '40 30 30 30 40'],
    ['db 1\norg 3\ndb 2', '01 30 30 02'],
    ['.LITERAL\nnop\n.ENDLITERAL\nend\nnot assembled', '40'],
    ['if 0\nif unknown\ndb 1\nelse\ndb 2\nendif\nelse\ndb 3\nendif', '03'],
  ])('%j', (source, bytes) => expect(bytesOf(source)).toBe(bytes));

  test('local labels belong to the label before them', () => {
    expect(bytesOf('a:\n.x: db .x\nb:\n.x: db .x')).toBe('00 01');
  });

  test('macros take numbered and named arguments, and have local labels of their own', () => {
    const source = `
      macro wait
        mov A, @0
      .again: dec A
        jnz .again
      endm
      macro pair(first, second)
        db @second, @first
      endm
      wait 1
      wait (1 + 1)
      pair(3, 4)`;
    expect(bytesOf(source)).toBe('50 01 78 BF FE 50 02 78 BF FE 04 03');
  });

  test('includes are found beside the file that names them, and in lib', () => {
    const files = { 'app/sub/a.inc': 'include "b.inc"', 'app/sub/b.inc': 'db 1', 'app/lib/c.inc': 'db 2' };
    const source = 'include "m8c.inc"\ninclude ".\\sub\\a.inc"\ninclude "c.inc"';
    expect(bytesOf(source, { fileName: 'app/main.asm', include: (path) => files[path] })).toBe('01 02');
  });
});

describe('linking', () => {
  const addresses = ({ debug }) => Object.fromEntries(debug.symbols.map(({ name, address }) => [name, address]));

  test('relocatable areas go after the vectors and around absolute code; a RAM area stays in one page', () => {
    const source = `
      area top (ROM, ABS)
      jmp code
      org 0x81
      fixed: db 1, 2
      area one (RAM, REL)
      small: blk 200
      area two (RAM, REL)
      large: blk 100
      area text
      code: mov X, large`;
    expect(addresses(assemble(source))).toEqual({ fixed: 0x81, code: 0x83, small: 0, large: 0x100 });
  });

  test('files see only what the others export', () => {
    const modules = [{ path: 'other.asm', text: 'export shared\nhidden: nop\nshared: ret' }];
    expect(bytesOf('lcall shared', { modules }).slice(0, 8)).toBe('7C 00 81');
    expect(() => assemble('lcall hidden', { modules })).toThrow('hidden is not defined');
  });

  test.each([
    ['CY8C29466', '62 D1 07 62 D3 07 70 3F 71 C0'],
    ['CY8C27443', '50 05 4E'],
  ])('a lone _main gets start-up code for the %s', (chip, stackCode) => {
    const assembly = assemble(`; chip: ${chip}\narea bss (RAM)\nblk 5\narea text\n_main: ret\norg 0x1C\nljmp _main`);
    const { flash } = assembly.image;
    const { __Start, _main } = addresses(assembly);
    expect(hexOf(flash.subarray(0, 3))).toBe(hexOf([0x7d, 0, __Start]));
    expect([flash[0x18], flash[0x1c], flash[0x64]]).toEqual([0x7e, 0x7d, 0x7e]);
    expect(hexOf(flash.subarray(__Start))).toBe(`${stackCode} ${hexOf([0x7c, 0, _main])} 8F FF`);
  });

  test('the chip option wins over the comment', () => {
    expect(assemble('; chip: CY8C29466\nnop', { part: findPart('CY8C27443') }).part.name).toBe('CY8C27443');
  });
});

describe('built-in definitions', () => {
  test.each([
    ['M8C_SetBank1', '71 10'],
    ['M8C_EnableIntMask INT_MSK0, INT_MSK0_SLEEP | INT_MSK0_GPIO', '43 E0 60'],
    ['M8C_DisableIntMask INT_MSK1, INT_MSK1_DBB01 | INT_MSK1_DCC02', '41 E1 F9'],
    ['db OSC_CR0_SLEEP_8Hz | OSC_CR0_CPU_24MHz, I2C_CFG_CLK_RATE_400K', '13 04'],
    ['RAM_SETPAGE_CUR >0x200', '62 D0 02'],
    ['; chip: CY8C27443\nRAM_SETPAGE_CUR 0\nnop', '40'],
    ['SSC_Action FLASH_ERASE', '4F 5B 01 03 53 F9 55 F8 3A 50 03 00'],
  ])('%j', (source, bytes) => expect(bytesOf(source)).toBe(bytes));

  test('every word that an editor is offered assembles', () => {
    const words = vocabulary(findPart('CY8C28645'));
    const statements = words.flatMap(
      ({ name, kind }) => ({ macro: `${name} 1, 1, 1, 1`, register: `db ${name}`, constant: `db ${name}` })[kind] ?? [],
    );
    expect(assemble(statements.join('\n')).image.flash.length).toBeGreaterThan(statements.length);
    expect(words).toContainEqual({ name: 'cpl', kind: 'mnemonic', description: 'A' });
  });
});

test('debug information has lines, functions and variables', () => {
  const { debug } = assemble(`count: equ 0x20
    area bss (RAM)
    buffer: blk 4
    area text
    org 0
    jmp start
    org 0x80
    start: RAM_RESTORE_NATIVE_PAGING
    again: call tick
    jmp again
    tick: inc [count]
    ret`);
  expect(debug.lines[1]).toEqual({ address: 0x80, end: 0x84, file: 0, line: 8 });
  expect(debug.functions).toMatchObject([
    { name: 'start', start: 0x80, end: 0x88 },
    { name: 'tick', start: 0x88, end: 0x8b },
  ]);
  expect(debug.globals).toMatchObject([
    { name: 'buffer', address: 0, type: { name: 'unsigned char[4]' } },
    { name: 'count', address: 0x20, type: { size: 1 } },
  ]);
});
