import { expect, test } from 'vitest';
import { inOneLine, summarise } from '../../../src/lab/explain/block-summary.ts';
import { Wiring } from '../../../src/lab/explain/wiring.ts';
import { PWM, UART, rigWith } from './set-ups.ts';

function summaries(registers, options) {
  const wiring = new Wiring(rigWith(registers, options).chip);
  return wiring.blocks.map((block) => inOneLine(summarise(block, wiring)));
}

test.each([
  ['nothing', {}, []],
  ['a PWM', PWM, ['PWM8, VC2 ÷ 256 = 5.859 kHz, 12.9 %, to P1[4]']],
  ['compare <', { ...PWM, DBC00FN: 0x31 }, ['PWM8, VC2 ÷ 256 = 5.859 kHz, 12.5 %, to P1[4]']],
  ['a stopped PWM', { ...PWM, DBC00CR0: 0 }, ['PWM8, VC2 ÷ 256 = 5.859 kHz, 12.9 %, to P1[4], stopped']],
  ['no clock', { ...PWM, DBC00IN: 0x10 }, ['PWM8, period 256, 12.9 %, to P1[4], no clock']],
  ['a UART', UART, ['UART TX, 57 692 baud, 8N1, to P2[7]', 'UART RX, 57 692 baud, 8N1, from P1[6]']],
  [
    'a chain across rows',
    { DCC03IN: 0x07, DBC10FN: 0x20, DBC10IN: 0x37, DCC03DR1: 0xff, DBC10DR1: 0x7f, DCC03CR0: 1 },
    ['Timer16, CLK32K ÷ 32 768 = 1 Hz'],
  ],
  [
    'a divider and what it clocks',
    { DBC00FN: 0x21, DBC00IN: 0x15, DBC00DR1: 9, DBC00CR0: 1, DBC01FN: 0x20, DBC01IN: 0x03, DBC01DR1: 2, DBC01CR0: 1 },
    ['Counter8, VC1 ÷ 10 = 150 kHz, clocks DBC01', 'Timer8, DBC00 ÷ 3 = 50 kHz'],
  ],
  ['a PRS', { DBC00FN: 0x22, DBC00IN: 0x05, DBC00DR1: 0xb8, DBC00CR0: 1 }, ['PRS8, polynomial B8h, 1.5 MHz']],
  ['a CRC', { DBC00FN: 0x22, DBC00IN: 0xc5, DBC00DR1: 0x83, DBC00CR0: 1 }, ['CRC8, polynomial 83h, 1.5 MHz']],
  ['a buffer', { DBC00FN: 0xa2, DBC00IN: 0xc0, DBC00CR0: 3 }, ['Buffer, inverting']],
  ['a dead band', { DBC01FN: 0x24, DBC01IN: 0x05, DBC01DR1: 2, DBC01CR0: 1 }, ['Dead band, dead time 2 µs']],
  [
    'PWMDBL',
    { DBC00FN: 0x23, DBC00IN: 0x05, DBC00DR1: 99, DBC00DR2: 74, DBC00CR1: 0x33, DBC00CR0: 1 },
    ['PWMDB8L, VC1 ÷ 100 = 15 kHz, 25 %, dead time 2.667 µs, 3 shots'],
  ],
  ['DSM', { DCC02FN: 0x2f, DCC02IN: 0x15, DCC02DR2: 64, DCC02CR0: 1 }, ['DSM, density 25 %, XNOR its input, 1.5 MHz']],
  ['SPI', { DCC02FN: 0x06, DCC02IN: 0x05, DCC02CR0: 0x85 }, ['SPI master, 750 kHz, mode 1, LSB first']],
  ['a UART in a basic block', { DBC00FN: 0x05 }, ['No function, this block lacks the one in FN, stopped']],
])('%s', (_, registers, expected) => {
  expect(summaries(registers)).toEqual(expected);
});

test('blocks that clock each other have no frequency', () => {
  const loop = { DBC00FN: 0x21, DBC00IN: 0x19, DBC00OU: 0x04, DBC01FN: 0x21, DBC01IN: 0x18, DBC01OU: 0x05 };
  expect(summaries({ ...loop, DBC00CR0: 1, DBC01CR0: 1 })[0]).toBe('PWM8, DBC01 ÷ 1, 100 %, clocks DBC01');
});

test('an older family has the same description', () => {
  expect(summaries(PWM, { chip: 'CY8C24423A' })).toEqual(['PWM8, VC2 ÷ 256 = 5.859 kHz, 12.9 %, to P1[4]']);
});
