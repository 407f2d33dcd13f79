import { expect, test } from 'vitest';
import { serialSetups } from '../../../src/lab/explain/serial.ts';
import { HIGH_Z, STRONG, UART, globalPin, rigWith } from './set-ups.ts';

const setups = (registers) => serialSetups(rigWith(registers).chip);

test('a UART shows its pins and the baud rate of its clock', () => {
  const baud = expect.closeTo(24e6 / 52 / 8);
  expect(setups(UART)).toMatchObject([
    { direction: 'tx', baud, parity: 'none', line: { net: 'DCC02.out', pin: 'P2[7]', inverted: false } },
    { direction: 'rx', baud, parity: 'none', line: { net: 'Row0.in2', pin: 'P1[6]', inverted: false } },
  ]);
});

test('parity and inversion, by LUT or by Data Invert, are seen', () => {
  expect(setups({ ...UART, RDI0LT1: 0xc3, DCC02CR0: 0x07, DCC03FN: 0x85, DCC03CR0: 0x03 })).toMatchObject([
    { parity: 'odd', line: { inverted: true } },
    { parity: 'even', line: { inverted: true } },
  ]);
});

test('the baud rate follows a counter through the broadcast', () => {
  const counter = { DBC00FN: 0x61, DBC00IN: 0x10, DBC00OU: 0xc0, DBC00DR1: 155, DBC00DR2: 78, DBC00CR0: 1 };
  expect(setups({ ...UART, ...counter, DCC02IN: 0x02 })[0].baud).toBeCloseTo(24e6 / 156 / 8);
});

test('a stopped block is left out, and an unrouted one has no pin', () => {
  expect(setups({ ...UART, DCC03CR0: 0, PRT2GS: 0 })).toMatchObject([{ direction: 'tx', line: { pin: null } }]);
});

test('an SPI mode is numbered by CPOL and CPHA', () => {
  const master = { DCC02FN: 0x06, DCC02IN: 0xd5, DCC02OU: 0x7c, RDI0RO0: 0x01, RDI0RO1: 0x10, RDI0RI: 0x08 };
  const pins = { ...globalPin(0, 0x09, STRONG), ...globalPin(1, 0x02, HIGH_Z) };
  expect(setups({ ...master, ...pins, DCC02CR0: 0x83 })).toMatchObject([
    {
      role: 'master',
      mode: 2,
      lsbFirst: true,
      hertz: 750_000,
      mosi: { pin: 'P0[0]' },
      sclk: { pin: 'P0[3]' },
      miso: { pin: 'P1[1]' },
    },
  ]);
});

test('an SPI slave shows its three inputs', () => {
  const slave = { DCC03FN: 0x0e, DCC03IN: 0xdc, DCC03OU: 0x10, ...globalPin(0, 0x07, HIGH_Z), DCC03CR0: 0x05 };
  expect(setups(slave)).toMatchObject([
    { role: 'slave', mode: 1, sclk: { pin: 'P0[0]' }, mosi: { pin: 'P0[1]' }, select: { pin: 'P0[2]' } },
  ]);
});

test('I2C shows its role, rate, address and choice of pins', () => {
  expect(setups({ I2C0_CFG: 0x46, I2C1_CFG: 0x01, I2C1_ADDR: 0xa1 })).toMatchObject([
    { master: true, slave: false, hertz: 375_000, sda: 'P1[0]', scl: 'P1[1]', address: null },
    { master: false, slave: true, sda: 'P1[2]', scl: 'P1[6]', address: 0x21 },
  ]);
});
