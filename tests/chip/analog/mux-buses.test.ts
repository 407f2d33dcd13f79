import { describe, expect, test } from 'vitest';
import { OPEN, resistorDrive } from '../../../src/sim/drive.ts';
import { toSeconds } from '../../../src/sim/time.ts';
import { AnalogRig } from './support.ts';

/** Column 4 compares bus 0 with the bandgap, with no synchroniser. */
const sensing = (farads) => {
  const rig = new AnalogRig().write({ ACE00CR1: 0x4f, ACE00CR2: 0x01, ACE_ALT_CR0: 0x33, ACE_CMP_CR1: 0x10 });
  for (const [pin, load] of Object.entries(farads)) rig.driver(pin).load(load);
  return rig;
};

describe('a mux bus', () => {
  test('takes any pin to a column, and to other pins', () => {
    const rig = new AnalogRig().drive('P3[5]', 1.7).write({ MUX_CR3: 0x20, MUX_CR4: 0x03, AMUX_CFG: 0x40 });
    rig.blocks({ ACC00: 'FD 21 20 00' });
    expect(['ACC00.out', 'P4[1]', 'P4[0]'].map((name) => rig.volts(name))).toEqual([1.7, 1.7, 0]);
    expect(rig.write({ IDAC_CR0: 0x80 }).volts('P4[0]')).toBe(1.7);
    expect(rig.write({ MUX_CR3: 0 }).drive('P3[5]', 0).run(1e-3).volts('MuxBus0')).toBe(1.7);
  });

  test('warns of two pins that are driven apart', () => {
    const rig = new AnalogRig().drive('P3[5]', 'high').drive('P3[7]', 'low').write({ MUX_CR3: 0xa0 });
    expect(rig.warnings).toEqual([expect.stringContaining('joins P3[5] to P3[7]')]);
  });

  test('shares the charge of a pin that joins it', () => {
    const rig = sensing({ 'P3[1]': 30e-12, 'P3[3]': 10e-12 }).write({ MUX_CR3: 0x02 });
    rig.drive('P3[3]', 4).drive('P3[3]', 'open').write({ MUX_CR3: 0x0a });
    expect([rig.volts('P3[1]'), rig.volts('P3[3]')]).toEqual([expect.closeTo(1), expect.closeTo(1)]);
  });
});

describe('an IDAC', () => {
  test.each([
    [0x01, 0x10, 0.078],
    [0x01, 0x11, 0.357],
    [0x09, 0x10, 1.25],
    [0x09, 0x11, 2.5],
  ])('with IDAC_CR0 = %i and IDAC_CR1 = %i drives steps of %f µA into a resistor', (IDAC_CR0, IDAC_CR1, unit) => {
    const rig = new AnalogRig().write({ MUX_CR3: 0x02, IDAC0_D: 100, IDAC_CR0, IDAC_CR1 });
    rig.driver('P3[1]').set(resistorDrive(10e3, 0));
    expect(rig.run(1e-6).volts('P3[1]')).toBeCloseTo(unit, 6);
  });

  test('charges a capacitor in a straight line, up to Vdd', () => {
    const rig = sensing({ 'P3[0]': 1e-9 }).write({ MUX_CR3: 0x01, IDAC1_D: 8, IDAC_CR0: 0x08, IDAC_CR1: 0x90 });
    expect(rig.run(100e-6).volts('P3[0]')).toBeCloseTo(1, 6);
    expect(rig.run(1).volts('P3[0]')).toBe(5);
  });

  test('is switched by a comparator', () => {
    const rig = sensing({ 'P3[1]': 1e-9 }).write({ ACE_ALT_CR0: 0x3c, IDAC_MODE: 0x0e, MUX_CR3: 0x02 });
    expect(rig.write({ IDAC0_D: 8, IDAC_CR0: 0x09 }).run(1e-3).volts('P3[1]')).toBeCloseTo(1.3, 4);
  });
});

describe('capacitive sensing', () => {
  test('by charge transfer takes 302 cycles to bring 10 nF to 1.3 V with 10 pF', () => {
    const rig = sensing({ 'P0[5]': 10e-9, 'P3[1]': 10e-12 });
    const [clocks, trips] = [rig.edges('VC1'), rig.edges('ACMP4')];
    rig.write({ AMUX_CFG: 0x13, MUX_CR0: 0x20, MUX_CR3: 0x02 }).run(100e-6);
    expect(clocks.filter(({ time, level }) => level && time <= trips[0].time)).toHaveLength(302);
  });

  test.each([10e-12, 12e-12])('by a relaxation oscillator has a period of C V / I with %f F', (farads) => {
    const rig = sensing({ 'P3[1]': farads }).write({ ACE_CMP_GI_EN: 0x08, GDI_O_IN: 0x10, MUX_CR3: 0x02 });
    rig.write({ IDAC0_D: 1, IDAC_CR0: 0x0b });
    const { hertz, highSeconds } = rig.measure('ACMP4', 1e-3);
    expect((1 / hertz - highSeconds) / ((farads * 1.3) / 1.25e-6)).toBeCloseTo(1, 3);
  });

  test('by sigma-delta has the duty that balances its bleed resistor', () => {
    const rig = sensing({ 'P0[5]': 4.7e-9, 'P3[1]': 10e-12 }).write({ ACE_CMP_CR1: 0 });
    rig.driver('P0[5]').follow(rig.chip.findNet('ACMP4'), OPEN, resistorDrive(3300, 0));
    rig.write({ AMUX_CFG: 0x13, MUX_CR0: 0x20, MUX_CR3: 0x02 }).run(100e-6);
    expect(rig.highSeconds('ACMP4', 1e-3) / 1e-3).toBeCloseTo((4e6 * 10e-12 * 3300 * 3.7) / 1.3, 1.7);
  });

  test('by a plain pin sees a resistor charge the pad', () => {
    const rig = sensing({ 'P3[1]': 10e-12 });
    const [start, edges] = [rig.seconds, rig.edges('P3[1]')];
    rig.driver('P3[1]').set(resistorDrive(1e6, 1));
    rig.run(1e-3);
    expect((toSeconds(edges[0].time) - start) / 10e-6).toBeCloseTo(-Math.log(1 - 1.5 / 5), 3);
    expect([rig.volts('P3[1]'), rig.machine.pin('P3[1]').analog]).toEqual([5, false]);
  });
});
