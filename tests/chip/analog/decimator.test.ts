import { describe, expect, test } from 'vitest';
import { AGND, AnalogRig, HALT, countInterrupts } from './support.ts';

const FIRST_ORDER = { ASC10: '90 00 40 E0' };
const SECOND_ORDER = { ASC10: '88 00 00 E0', ASD20: '90 00 40 E0' };
const result = (rig) => rig.word('DEC0_DH', 'DEC0_DL');
const signed = (word) => (word << 16) >> 16;

describe('an incremental ADC', () => {
  const ONES = [
    [-1.3, 0],
    [-1, 473],
    [-0.65, 1024],
    [0, 2048],
    [0.325, 2560],
    [0.65, 3072],
    [1, 3623],
    [1.3, 4096],
  ];
  const SET_UPS = [
    ['CY8C28445', { DEC_CR1: 0x42, DEC_CR3: 0x08, DEC0_CR: 0x48 }, (difference) => difference],
    ['CY8C29466', { DEC_CR1: 0x42, DEC_CR2: 0x48 }, (difference) => difference],
    ['CY8C27443', { DEC_CR1: 0xc2 }, (difference) => difference / 2 + 2048],
    ['CY8C24423A', { DEC_CR1: 0xc2 }, (difference) => difference / 2 + 2048],
  ];

  /** The difference of two readings 4096 samples apart. */
  const convert = (chip, registers, blocks, volts) => {
    const rig = new AnalogRig(HALT, { chip }).buffer(AGND + volts).write(registers);
    rig.counter(chip.startsWith('CY8C28') ? 'DBC00' : 'DBB00', 256).blocks(blocks);
    const first = result(rig.run(200e-6));
    return signed(result(rig.run(4096e-6)) - first);
  };

  test.each(SET_UPS)('on the %s counts the ones in 4096 samples', (chip, registers, toOnes) => {
    for (const [volts, ones] of ONES)
      expect(Math.abs(toOnes(convert(chip, registers, FIRST_ORDER, volts)) - ones)).toBeLessThanOrEqual(1);
  });

  test('is within one count over its whole range', () => {
    for (let volts = -1.3; volts <= 1.3; volts += 0.173) {
      const ones = convert(SET_UPS[0][0], SET_UPS[0][1], FIRST_ORDER, volts);
      expect(Math.abs(ones - 2048 * (1 + volts / 1.3))).toBeLessThanOrEqual(1);
    }
  });

  test('gives the same counts in its second-order form', () => {
    for (const [volts, ones] of ONES.slice(1, -1))
      expect(Math.abs(convert(SET_UPS[0][0], SET_UPS[0][1], SECOND_ORDER, volts) - ones)).toBeLessThanOrEqual(2);
  });

  test('is held in reset by AutoZero and FSW0', () => {
    const rig = new AnalogRig().buffer(3).blocks({ ASC10: '90 00 60 F0' }).run(10e-6);
    // Half of the input, less half of RefHi or RefLo: it never builds up.
    expect(rig.range('ASC10.out', 20e-6)).toEqual({ min: expect.closeTo(2.1), max: expect.closeTo(3.4) });
  });

  test.each([-0.9, 0, 0.4, 1.2])('without a decimator enables a Counter for its share of the time at %f V', (volts) => {
    const rig = new AnalogRig().buffer(AGND + volts).blocks(FIRST_ORDER);
    rig.write({ DBC00FN: 0x01, DBC00IN: 0x45, DBC00OU: 0x40, DBC01FN: 0x21, DBC01IN: 0x35, DBC01OU: 0x40 });
    rig.write({ DBC00DR1: 0xff, DBC01DR1: 0xff, DBC00CR0: 1 }).run(4096e-6);
    const clocks = 0xffff - rig.word('DBC01DR0', 'DBC00DR0');
    expect(Math.abs(clocks / 4 - 2048 * (1 + volts / 1.3))).toBeLessThanOrEqual(2);
  });
});

describe('a delta-sigma ADC', () => {
  test.each([
    [1.25, 64],
    [2.5, 128],
    [3, 153],
    [3.75, 192],
  ])('of the second order turns %f V into %i', (volts, code) => {
    const rig = new AnalogRig(HALT, { chip: 'CY8C29466' }).buffer(volts).blocks(SECOND_ORDER);
    rig.write({ ARF_CR: 0x57, DEC_CR1: 0x02, DEC_CR2: 0xa8 }).counter('DBB00', 128);
    expect(Math.abs(result(rig.run(1e-3)) - code)).toBeLessThanOrEqual(1);
  });

  test('on a type 1 decimator leaves the two differences to firmware', () => {
    const rig = new AnalogRig(HALT, { chip: 'CY8C27443' }).buffer(AGND + 0.65).blocks(FIRST_ORDER);
    rig.write({ DEC_CR1: 0x02 }).counter('DBB00', 256).run(1e-3);
    const [a, b, c] = [0, 1, 2].map(() => result(rig.run(64e-6)));
    expect(signed(c - 2 * b + a) / 32).toBe(64);
  });

  test.each([
    [0x89, 32 ** 2 * 0.75],
    [0x9b, (64 ** 2 * 0.75) / 2],
    [0xb7, (256 ** 2 * 0.5) / 16],
    [0xbf, (256 ** 2 * 0.75) / 16],
  ])('with its own rate and the mode %i gives %i', (DEC0_CR, expected) => {
    const rig = new AnalogRig().buffer(AGND + 0.65).blocks(FIRST_ORDER);
    expect(result(rig.write({ DEC0_CR, DEC_CR3: 0x08 }).run(2e-3))).toBe(expected);
  });

  test('is negative below AGND in the signed format', () => {
    const rig = new AnalogRig().buffer(AGND - 0.65).blocks(FIRST_ORDER);
    expect(signed(result(rig.write({ DEC0_CR: 0x93, DEC_CR3: 0x08 }).run(1e-3)))).toBe(-1024);
  });

  test('interrupts once a result, in place of its column', () => {
    const rig = new AnalogRig(countInterrupts(0x08));
    rig.write({ DEC0_CR: 0x8e, DEC_CR3: 0x08, INT_MSK0: 0x02 }).buffer().blocks(FIRST_ORDER);
    expect(rig.run(10.1e-3).interrupts).toBe(40);
  });
});

describe('the routing of the CY8C28xxx', () => {
  /** Row 2's broadcast is high for a quarter of the time. */
  const broadcast = () => new AnalogRig().counter('DBC20', 16, 4).write({ DBC20FN: 0x71, DEC2_CR: 0x8b });

  test.each([
    [0x01, 1024],
    [0x81, 3072],
  ])('gives decimator 2 the broadcast with DEC2_CR0 = %i', (DEC2_CR0, expected) => {
    const rig = broadcast().write({ DEC2_CR0, DEC_CR4: 0x08 }).run(1e-3);
    expect(rig.word('DEC2_DH', 'DEC2_DL')).toBe(expected);
  });

  test('copies the data to a global', () => {
    expect(broadcast().write({ DEC2_CR0: 0xc1 }).run(1e-5).measure('GOO5', 1e-4).duty).toBeCloseTo(0.75);
  });

  test('a write clears the sums but not the result, which outlives a reset', () => {
    const rig = broadcast().write({ DEC2_CR0: 0x01, DEC_CR4: 0x08 }).run(1e-3);
    expect(rig.write({ DEC2_DL: 0x55 }).chip.analog.decimators[2].sums).toEqual([0, 0]);
    rig.machine.apply({ type: 'reset', kind: 'xres' });
    expect(rig.run(1e-3).word('DEC2_DH', 'DEC2_DL')).toBe(1024);
  });
});
