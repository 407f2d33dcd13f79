import { describe, expect, test } from 'vitest';
import { AnalogRig } from './support.ts';

const column4 = (ACE00CR1) => new AnalogRig().write({ ACE00CR1, ACE00CR2: 0x01, ACE_ALT_CR0: 0x33 });

describe('a type E comparator', () => {
  test('compares a pin with the bandgap, reaches a global input and interrupts', () => {
    const rig = column4(0x49).write({ ACE_AMX_IN: 0x02, ACE_CMP_GI_EN: 0x08 });
    const state = () => [rig.peek('ACE_CMP_CR0'), rig.level('GIO4'), rig.posted('Analog4')];
    rig.drive('P0[5]', 1.29).run(1e-6);
    expect(state()).toEqual([0x00, 0, false]);
    rig.drive('P0[5]', 1.31).run(1e-6);
    expect(state()).toEqual([0x10, 1, true]);
  });

  test('waits two column clocks unless its synchroniser is bypassed', () => {
    const rig = column4(0x49).write({ ACE_CLK_CR3: 0x03 });
    expect(rig.drive('P0[1]', 2).run(2e-6).level('ACMP4')).toBe(0);
    expect(rig.run(2e-6).level('ACMP4')).toBe(1);
    expect(rig.write({ ACE_CMP_CR1: 0x10 }).drive('P0[1]', 1).level('ACMP4')).toBe(0);
  });

  test('follows the temperature sensor when fed back', () => {
    const rig = new AnalogRig().write({ ACE01CR1: 0x20, ACE01CR2: 0x01 });
    expect(rig.volts('ACE01.out')).toBeCloseTo(3.3e-3 * 298.15);
  });

  test('has a reference that smooths a PWM', () => {
    const rig = column4(0x69).counter('DBC00', 20, 5).write({ DBC00FN: 0x71, ACE_AMD_CR0: 0x03 }).run(5e-3);
    expect(rig.volts('ASE10.out')).toBeCloseTo(1.25, 1);
  });
});

describe('a single-slope ADC', () => {
  /** The PWM is high for 16 periods of VC3, which is 320 µs, and low for one. */
  const adc = (volts, registers = {}) =>
    column4(0x69)
      .drive('P0[1]', volts)
      .write({ OSC_CR4: 0x01, OSC_CR3: 79, DEC_CR0: 0x02, ACE_ADC0_CR: 0x25, ACE_PWM_CR: 0x2b, ...registers })
      .run(330e-6);

  test.each([
    [1, {}, 100],
    [3, {}, 300],
    [3, { ADC0_TR: 136 }, 150],
    [3, { ADC0_TR: 255 }, 18.75],
    [0.5, { ACE_ADC0_CR: 0x65 }, 200],
  ])('holds its bus high for the time that the ramp needs to reach %f V, with %o', (volts, registers, microseconds) => {
    const rig = adc(volts, registers);
    expect(Math.abs(rig.highSeconds('ACMP4', 340e-6) * 1e6 - microseconds)).toBeLessThan(0.75);
    expect(rig.peek('ACE_ADC0_CR') & 0x80).toBe(0);
  });

  test('holds its input during the ramp', () => {
    expect(adc(2).run(20e-6).drive('P0[1]', 0).highSeconds('ACMP4', 300e-6) * 1e6).toBeCloseTo(190.5, 0);
  });

  test('reports an input that the ramp did not reach', () => {
    expect(adc(3.3).peek('ACE_ADC0_CR') & 0x80).toBe(0x80);
  });

  test('interrupts when the conversion ends', () => {
    const rig = adc(1, { ACE_CMP_CR0: 0x01 }).write({ INT_CLR3: 0 });
    expect([rig.run(320e-6).posted('Analog4'), rig.run(20e-6).posted('Analog4')]).toEqual([false, true]);
  });
});
