import { expect, test } from 'vitest';
import { SYSCLK } from '../../support/rig.ts';
import { AnalogRig, countInterrupts } from './support.ts';

const START = 0x03;
const convert = (rig, channel) =>
  rig
    .write({ SADC_CR0: (channel << 3) | START })
    .run(10e-6)
    .word('SADC_DH', 'SADC_DL');
const counting = () => new AnalogRig(countInterrupts(0x68)).write({ INT_MSK3: 0x04 });

test('measures pins, amplifiers, mux buses and the bandgap against Vdd', () => {
  const rig = new AnalogRig().drive('P0[7]', 2.5).drive('P0[6]', 5).drive('P0[1]', 0.5).drive('P2[0]', 3.75);
  rig.blocks({ ACC00: '7E 21 20 00' }).write({ MUX_CR2: 0x01 });
  expect([7, 6, 8, 13, 14].map((channel) => convert(rig, channel))).toEqual([512, 1023, 204, 768, 266]);
});

test('measures against RefHi or P2[6]', () => {
  const rig = new AnalogRig().drive('P0[0]', 1).drive('P2[6]', 2);
  expect(convert(rig.write({ SADC_CR2: 0x80 }), 0)).toBe(Math.floor(1024 / 3.8));
  expect(convert(rig.write({ SADC_CR4: 0x80 }), 0)).toBe(512);
});

test('takes 14 clocks, samples after the first, and is ready until it is read', () => {
  const rig = new AnalogRig().drive('P0[0]', 1.3).write({ SADC_CR1: 0x08, SADC_CR3: 0x80, SADC_CR0: START });
  rig.runTicks(12 * SYSCLK).drive('P0[0]', 4);
  expect(rig.runTicks(155 * SYSCLK).peek('SADC_CR0')).toBe(0x03);
  expect([rig.runTicks(SYSCLK).peek('SADC_CR0'), rig.posted('SAR')]).toEqual([0x05, true]);
  expect([rig.read('SADC_DH'), rig.peek('SADC_CR0')]).toEqual([266 >> 2, 0x01]);
  rig.write({ SADC_CR2: 0x08 }).run(20e-6);
  expect([rig.read('SADC_DL'), rig.read('SADC_DL')]).toEqual([266 & 3, 819 & 3]);
});

test('runs free at 26.8 ksps on its slowest clock', () => {
  const rig = counting().write({ SADC_CR1: 0x0e, SADC_CR2: 0x08, SADC_CR0: 0x01 });
  expect(rig.run(100.6 / (24e6 / 64 / 14)).interrupts).toBe(100);
});

test.each([
  ['the low count', { SADC_CR1: 0x01, SADC_TSCR0: 0x01, SADC_TSCR1: 0x04, SADC_TSCMPL: 100 }],
  ['the high count', { SADC_CR1: 0x11, SADC_TSCR0: 0x02, SADC_TSCR1: 0x40, SADC_TSCMPH: 100 }],
])('is triggered by %s of a digital block', (_, registers) => {
  const rig = counting().write({ ...registers, SADC_CR0: 0x01 });
  expect(rig.counter('DBC10', 200).run(1e-3).interrupts).toBe(20);
});

test('is triggered by a 16-bit count', () => {
  const rig = counting().write({ SADC_CR1: 0x21, SADC_TSCR0: 0x03, SADC_TSCR1: 0x10, SADC_TSCMPL: 7, SADC_TSCMPH: 2 });
  rig.write({ DBC00FN: 0x01, DBC00IN: 0x15, DBC01FN: 0x21, DBC01IN: 0x35, DBC00DR1: 0xe7, DBC01DR1: 0x03 });
  expect(rig.write({ SADC_CR0: 0x01, DBC00CR0: 1 }).run(5e-3).interrupts).toBe(20);
});

test.each([
  [0x84, 512],
  [0x8c, 511],
])('is triggered by a comparator as it rises or falls, with SADC_TSCR0 = %i', (SADC_TSCR0, code) => {
  const rig = counting().blocks({ ACC00: 'FD 49 00 00' }).write({ CMP_CR1: 0x10, SADC_CR1: 0x31, SADC_TSCR0 });
  rig.sine('P0[1]', 1000, 1).run(0.1e-3).write({ SADC_CR0: 0x09 }).run(5e-3);
  expect([rig.interrupts, rig.word('SADC_DH', 'SADC_DL')]).toEqual([5, code]);
});
