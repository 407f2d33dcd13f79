import { describe, expect, test } from 'vitest';
import { blockName } from '../../../src/chip/catalog/blocks.ts';
import { fieldMeaning } from '../../../src/chip/catalog/field-meanings.ts';
import { interruptsOf } from '../../../src/chip/catalog/interrupts.ts';
import { OPCODES } from '../../../src/chip/catalog/opcodes.ts';
import { findPart, PARTS } from '../../../src/chip/catalog/parts.ts';
import { bondedPins, parsePin, pinName } from '../../../src/chip/catalog/pins.ts';
import { isFamilyRegister, registerAt, registerNamed, registersOf } from '../../../src/chip/catalog/registers.ts';

describe('parts', () => {
  test.each([
    ['cy8c28445-24pvxi', 'CY8C28445'],
    ['CY8C27643BMLF', 'CY8C27643'],
    ['CY8C24423B', 'CY8C24423A'],
    ['CY8C24423-24PI', 'CY8C24423'],
    ['29466', 'CY8C29466'],
  ])('%s is the %s', (name, expected) => expect(findPart(name).name).toBe(expected));

  test('an unknown name gets the nearest part', () => {
    expect(() => findPart('CY8C29467')).toThrow(/Unknown chip "CY8C29467".*CY8C29466/);
  });

  test.each([
    ['CY8C27143', 8, 6, 4],
    ['CY8C28243', 20, 16, 10],
    ['CY8C28445', 28, 24, 14],
    ['CY8C28545', 44, 40, 17],
    ['CY8C28645', 48, 44, 18],
    ['CY8C28000', 56, 44, 28],
  ])('%s has %i pins, %i of them I/O, and Vss on pin %i', (name, pins, io, vss) => {
    const part = findPart(name);
    expect(part.package.pins).toHaveLength(pins);
    expect(new Set(bondedPins(part)).size).toBe(io);
    expect(part.package.pins.indexOf('Vss') + 1).toBe(vss);
  });

  test('pins are written in three ways', () => {
    expect(['P1.3', 'p1[3]', 'P1_3', 'P1.8', 'P1[3', 'XRES'].map(parsePin)).toEqual([
      11,
      11,
      11,
      undefined,
      undefined,
      undefined,
    ]);
    expect(pinName(11)).toBe('P1[3]');
  });
});

describe('registers', () => {
  test.each(PARTS)('no two of the $name share an address or a name, and fields do not overlap', (part) => {
    for (const register of registersOf(part)) {
      expect(registerAt(part, register.id)).toBe(register);
      expect(registerAt(part, register.id ^ 0x100) === register).toBe(register.bothBanks);
      for (const name of [register.name, ...register.aliases]) expect(registerNamed(part, name)).toBe(register);
      expect(register.fields.every(({ low }, i) => low > (register.fields[i + 1]?.high ?? -1))).toBe(true);
      expect(Object.isFrozen(register.fields[0])).toBe(true);
    }
  });

  test.each([
    ['CY8C28645', 'DCB02CR0', 'DCC02CR0', 0x02b],
    ['CY8C29466', 'DCC33FN', 'DCB33FN', 0x15c],
    ['CY8C29466', 'dec0_cr', 'DEC_CR2', 0x1e7],
    ['CY8C28645', 'DEC_DH', 'DEC0_DH', 0x0a0],
    ['CY8C27443', 'DEC0_DH', 'DEC_DH', 0x0e4],
    ['CY8C27443', 'ACC0_DR1', 'MAC_X', 0x0ec],
    ['CY8C27443', 'ACC03CR2', 'ACB03CR2', 0x07f],
  ])('on the %s, %s is %s', (part, alias, name, id) => {
    expect(registerNamed(findPart(part), alias)).toMatchObject({ name, id });
  });

  test('bank 1 repeats the analog blocks only on the older families', () => {
    expect(registerAt(findPart('CY8C29466'), 0x171)?.name).toBe('ACB00CR0');
    expect(registerAt(findPart('CY8C28645'), 0x171)?.name).toBe('SADC_TSCR0');
  });

  test('a register that a part lacks may still belong to its family', () => {
    expect(registerAt(findPart('CY8C28452'), 0x171)).toBeUndefined();
    expect(isFamilyRegister(findPart('CY8C28452'), 0x171)).toBe(true);
    expect(isFamilyRegister(findPart('CY8C24423'), 0x168)).toBe(true);
    expect(isFamilyRegister(findPart('CY8C27443'), 0x0d0)).toBe(false);
  });

  test.each([
    ['OSC_CR0', 'CPUSpeed', 3, 'SYSCLK ÷ 1'],
    ['DBC00IN', 'ClockInput', 6, 'VC2'],
    ['RDI1LT0', 'LUT1', 6, 'A XOR B'],
    ['AMX_IN', 'ACI0', 2, 'P0[5]'],
    ['PRT0DR', 'Data', 1, undefined],
  ])('%s %s = %i means %s', (name, field, code, meaning) => {
    const register = registerNamed(findPart('CY8C28645'), name);
    expect(
      fieldMeaning(
        register,
        register.fields.find((known) => known.name === field),
        code,
      ),
    ).toBe(meaning);
  });
});

test('vectors differ between the families', () => {
  const vectorOf = (part, name) => interruptsOf(findPart(part)).find((source) => source.name === name);
  expect(vectorOf('CY8C28645', 'Sleep')).toMatchObject({ vector: 0x7c, register: 0, bit: 6 });
  expect(vectorOf('CY8C27443', 'Sleep').vector).toBe(0x64);
  expect(vectorOf('CY8C29466', blockName(findPart('CY8C29466'), 15))).toEqual({
    name: 'DCB33',
    vector: 0x5c,
    register: 2,
    bit: 7,
  });
  expect(vectorOf('CY8C28452', 'SAR')).toBeUndefined();
});

test.each([
  [0x00, 'SSC', [], 1, 15],
  [0x17, 'SUB', ['[X+n]', 'n'], 3, 10],
  [0x4a, 'TST', ['reg[X+n]', 'n'], 3, 10],
  [0x5f, 'MOV', ['[n]', '[n]'], 3, 10],
  [0x7c, 'LCALL', ['address'], 3, 13],
  [0xff, 'INDEX', ['offset'], 2, 13],
])('opcode %i is %s', (code, mnemonic, operands, bytes, cycles) => {
  expect(OPCODES[code]).toEqual({ code, mnemonic, operands, bytes, cycles });
});
