import { describe, expect, test } from 'vitest';
import { rowsView } from '../../../src/lab/explain/views.ts';
import { HIGH_Z, PWM, UART, globalPin, rigWith } from './set-ups.ts';

const detail = (rig, name) => rowsView(rig.chip, name).detail;
const texts = (rig, name) => detail(rig, name).steps.map(({ text }) => text);

test('a working path is followed from the pin to its block, naming each register', () => {
  const { steps } = detail(rigWith(PWM), 'P1[4]');
  expect(steps.map(({ register, text }) => `${register}: ${text}`)).toEqual([
    'PRT1DM0: The chip drives P1[4]: its drive mode is strong.',
    'PRT1GS: PRT1GS bit 4 is on, so it follows GOO4.',
    'RDI0RO0: Row 0 LUT 0 drives GOO4, by RDI0RO0 bit 3.',
    'RDI0LT0: Row 0 LUT 0 is A, where A is row 0 output 0.',
    "DBC00OU: DBC00's primary output drives row 0 output 0, by DBC00OU bit 2.",
    'DBC00FN: DBC00: PWM8, VC2 ÷ 256 = 5.859 kHz, 12.9 %, to P1[4].',
  ]);
  expect(steps.filter(({ broken }) => broken)).toEqual([]);
});

describe('the broken link is found', () => {
  test.each([
    [{ RDI0LT0: 0x30 }, 'Row 0 LUT 0 is FALSE', 'RDI0LT0'],
    [{ PRT1GS: 0 }, 'PRT1GS bit 4 is off', 'PRT1GS'],
    [globalPin(1, 0x10, HIGH_Z), 'drive mode is high-Z, which keeps GOO4 off it', 'PRT1DM1'],
    [{ DBC00CR0: 0 }, 'DBC00 is not enabled', 'DBC00CR0'],
    [{ DBC00IN: 0x10 }, 'DBC00 has no clock', 'DBC00IN'],
    [{ DBC00IN: 0x06 }, 'Its gate, LOW, holds the count', 'DBC00IN'],
    [{ DBC01IN: 0x05, DBC01OU: 0x04, DBC01CR0: 1 }, 'fight over row 0 output 0', undefined],
  ])('%j', (change, text, register) => {
    const broken = detail(rigWith({ ...PWM, ...change }), 'P1[4]').steps.filter((step) => step.broken);
    expect(broken).toHaveLength(1);
    expect(broken[0].text).toContain(text);
    expect(broken[0].register).toBe(register);
  });

  test.each([
    [{ RDI0RO0: 0 }, 'Row 0 LUT 0 could, but RDI0RO0 bit 3 is off.'],
    [{ DBC00OU: 0x40 }, "DBC00's primary output could, but DBC00OU bit 2 is off."],
    [{ DBC00OU: 0x45 }, "DBC00's primary output could, but DBC00OU bits 1:0 choose another line."],
  ])('with the switch that would mend it: %j', (change, hint) => {
    expect(texts(rigWith({ ...PWM, ...change }), 'P1[4]').slice(-2)).toEqual([
      expect.stringMatching(/^Nothing drives/),
      hint,
    ]);
  });

  test('on the way in, where the pin has the wrong drive mode', () => {
    const rig = rigWith({ ...UART, ...globalPin(1, 0x40, 0b011) });
    expect(texts(rig, 'Row0.in2')).toContain('P1[6] could, but its drive mode is not high-Z.');
  });
});

test('a plain port pin is not called broken because its global serves another pin', () => {
  const rig = rigWith({ ...PWM, PRT3DM0: 0x10, PRT3DM1: 0, PRT3DM2: 0, PRT3DR: 0x10 });
  const { steps } = detail(rig, 'P3[4]');
  expect(steps.at(-1).text).toBe('Firmware has left PRT3DR bit 4 at 1.');
  expect(steps.some(({ broken }) => broken)).toBe(false);
});

test('whoever wins on the pin is named', () => {
  const rig = rigWith(PWM);
  expect(texts(rig, 'P0[0]')[0]).toMatch(/^Nothing drives or pulls P0\[0\]/);
  expect(texts(rig.drive('P0[0]', 'high'), 'P0[0]')).toEqual([
    'The test drives P0[0].',
    "The pin's drive mode is high-Z analog, so the port does not drive it.",
    'In that mode firmware reads it as 0, whatever its level.',
  ]);
  expect(texts(rig.drive('P1[4]', 'low'), 'P1[4]')[0]).toBe(
    "The test drives P1[4], and wins over the chip's own drive.",
  );
});

test('an I2C block that has taken a pin is named', () => {
  const rig = rigWith({ PRT1DM0: 0xa0, I2C0_CFG: 0x02 });
  expect(texts(rig, 'P1[5]')).toContain('I2C0 has taken it as SDA.');
  expect(texts(rig, 'I2C0')[0]).toBe('I2C master, 93.75 kHz.');
});

test('both inputs of a LUT are followed', () => {
  const second = { DBC01FN: 0x21, DBC01IN: 0x15, DBC01OU: 0x45, DBC01DR1: 9, DBC01DR2: 4, DBC01CR0: 1 };
  const { steps } = detail(rigWith({ ...PWM, ...second, RDI0LT0: 0x36 }), 'P1[4]');
  expect(steps.filter(({ depth }) => depth === 1).map(({ register }) => register)).toEqual([
    'DBC00OU',
    'DBC00FN',
    'DBC01OU',
    'DBC01FN',
  ]);
});

test('a loop of globals ends', () => {
  const rig = rigWith({ GDI_O_IN: 0x01, GDI_O_OU: 0x01 });
  expect(texts(rig, 'GOO0').at(-1)).toBe('GOO0 is explained above.');
});

test("a net's path runs from its source to its ends, and takes in nothing else", () => {
  const rig = rigWith({ ...PWM, ...UART, ...globalPin(1, 0x10, 0b001) });
  expect(new Set(detail(rig, 'Row0.lut0').path)).toEqual(
    new Set(['DBC00', 'DBC00.out', 'Row0.out0', 'Row0.lut0', 'GOO4', 'P1[4]']),
  );
});

test('an input pin says which block it reaches', () => {
  const rig = rigWith(UART);
  expect(texts(rig, 'P1[6]').at(-1)).toBe('It goes to DCC03 (RXD).');
  expect(detail(rig, 'DCC03').path).toEqual(expect.arrayContaining(['P1[6]', 'GIO6', 'Row0.in2', 'VC3', 'SYSCLK']));
});

test('a name that the chip lacks has no explanation', () => {
  expect(detail(rigWith({}, { chip: 'CY8C24423A' }), 'DBB30')).toBeNull();
});
