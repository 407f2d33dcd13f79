import { describe, expect, test } from 'vitest';
import { SYSCLK } from '../../support/rig.ts';
import { AGND, AnalogRig, SPAN } from './support.ts';

const CYCLE = 24 * SYSCLK;

describe('a DAC', () => {
  const dac = () => new AnalogRig().blocks({ ASC10: '9F 40 A0 30' }).write({ ABF_CR0: 0x08 }).run(5e-6);

  test.each([
    [0xbf, 1.2406],
    [0xb0, 1.85],
    [0x80, 2.5],
    [0x90, 3.15],
    [0x9f, 3.7594],
  ])('with CR0 = %i holds its pin at %f V', (code, volts) => {
    const { min, max } = dac().write({ ASC10CR0: code }).run(3e-6).range('P0[3]', 10e-6);
    expect([min, max]).toEqual([expect.closeTo(volts, 3), expect.closeTo(volts, 3)]);
  });

  test('is the same in a type D block', () => {
    expect(new AnalogRig().blocks({ ASD11: '90 80 A0 30' }).run(3e-6).volts('ABUS1')).toBeCloseTo(3.15, 9);
  });

  test('has eight bits with a second block', () => {
    const rig = new AnalogRig();
    for (const n of [-127, -100, -1, 0, 2, 100, 127]) {
      const [sign, size] = [n < 0 ? 0x20 : 0, Math.abs(n)];
      const [high, low] = [0x80 | sign | (size >> 2), 0x80 | (sign ^ 0x20) | (8 * (size & 3))];
      rig.blocks({ ASD11: `${low.toString(16)} 80 20 30`, ASC21: `${high.toString(16)} 41 A0 30` }).run(3e-6);
      expect(rig.volts('ABUS1')).toBeCloseTo(AGND + (SPAN * n) / 128, 9);
    }
  });

  test('returns to AGND in every first phase, however long it has been at rest', () => {
    const rig = dac().run(1);
    const samples = rig.trace('ASC10.out');
    rig.run(100e-6);
    expect(samples).toHaveLength(201);
    expect(new Set(samples.map(({ volts }) => volts.toFixed(4)))).toEqual(new Set(['2.5000', '3.7594']));
    expect(rig.chip.analog.blockState('ASC10').volts).toBeCloseTo(3.7594, 3);
  });

  test.each([
    ['late in PHI2', {}, 0x90, 0.75],
    ['as PHI2 starts with SHDIS', { CLK_CR1: 0x40 }, 0x90, 0.5],
    ['as PHI1 starts with ClockPhase', {}, 0xd0, 1],
  ])('reaches the bus %s', (_, registers, code, cycles) => {
    const rig = dac().write({ ...registers, ASC10CR0: code + 1 });
    rig.run(5e-6);
    rig.runTicks(rig.chip.findNet('Column0.PHI1').wave.nextRise(rig.chip.now) - rig.chip.now);
    const start = rig.chip.now;
    const samples = rig.write({ ASC10CR0: code }).trace('ABUS0');
    rig.run(3e-6);
    expect(samples.at(-1)).toEqual({ time: start + cycles * CYCLE, volts: expect.closeTo(3.15, 9) });
  });

  test('leaves its voltage on the bus when it lets go', () => {
    expect(dac().write({ ASC10CR2: 0x20, ASC10CR0: 0x80 }).run(1e-3).volts('P0[3]')).toBeCloseTo(3.7594, 3);
  });

  test('changes sign with the modulator bit, in a type C block only', () => {
    const rig = dac().blocks({ ASD11: '9F 80 A0 30' }).write({ AMD_CR0: 3, AMD_CR1: 3 });
    rig.counter('DBC00', 200, 100).write({ DBC00FN: 0x71 }).run(100e-6);
    expect(rig.range('ABUS0', 100e-6)).toEqual({ min: expect.closeTo(1.2406, 3), max: expect.closeTo(3.7594, 3) });
    expect(rig.range('ABUS1', 100e-6).min).toBeCloseTo(3.7594, 3);
  });

  test('is seen by an amplifier on its own pin, and through a wire', () => {
    const rig = dac().write({ AMX_IN: 1 }).blocks({ ACC00: 'FD 21 20 00', ACC01: '75 21 20 00' });
    rig.machine.pin('P0[3]').wire(rig.machine.pin('P0[0]'), true);
    rig.write({ ASC10CR0: 0x90 }).run(3e-6);
    expect([rig.volts('ACC00.out'), rig.volts('ACC01.out')]).toEqual([expect.closeTo(3.15), expect.closeTo(2.825)]);
  });

  test('gives its pin a logic level that can be read, and that interrupts', () => {
    const rig = dac().write({ PRT0DM2: 0xf7, PRT0IC1: 0x08 });
    expect(rig.write({ ASC10CR0: 0xbf }).run(3e-6).read('PRT0DR') & 0x08).toBe(0);
    expect(rig.write({ PRT0IE: 0x08, ASC10CR0: 0x80 }).posted('GPIO')).toBe(false);
    expect(rig.run(3e-6).posted('GPIO')).toBe(true);
    expect(rig.read('PRT0DR') & 0x08).toBe(0x08);
  });

  test('shares the bus with another driver, with a warning', () => {
    const rig = dac().blocks({ ASD20: '80 80 A0 30' }).run(3e-6);
    expect(rig.range('ABUS0', 3e-6).max).toBeCloseTo((3.7594 + 2.5) / 2, 3);
    expect(rig.warnings).toEqual([expect.stringContaining('ASC10.out and ASD20.out')]);
  });
});

describe('an integrator', () => {
  test.each([
    ['holds in its first phase', '81 00 00 20', 0],
    ['with its offset cancelled, returns to AGND in it', '81 00 20 20', 1],
  ])('adds A/F of its input in each cycle, and %s', (_, bytes, returns) => {
    const rig = new AnalogRig()
      .buffer(AGND + 0.32)
      .blocks({ ASC10: bytes })
      .run(10e-6);
    const before = rig.chip.analog.blockState('ASC10').volts;
    const { min } = rig.range('ASC10.out', 20e-6);
    expect(rig.chip.analog.blockState('ASC10').volts - before).toBeCloseTo(20 * 0.01, 9);
    expect(Number(min === AGND)).toBe(returns);
  });

  test('stops at the rail, and comes back from there', () => {
    const rig = new AnalogRig()
      .buffer(AGND + 0.32)
      .blocks({ ASC10: '81 00 00 20' })
      .run(1e-3);
    expect(rig.chip.analog.blockState('ASC10')).toEqual({ volts: 5, clipping: true });
    expect(
      rig
        .drive('P0[1]', AGND - 0.32)
        .run(50e-6)
        .volts('ASC10.out'),
    ).toBeCloseTo(4.5, 1);
  });
});

describe('blocks that settle together', () => {
  test('pass an unswitched B capacitor on at once', () => {
    const rig = new AnalogRig().buffer().blocks({ ASD11: '00 08 00 20' }).run(3e-6);
    expect(rig.drive('P0[1]', AGND + 1).volts('ASD11.out')).toBeCloseTo(AGND - 0.5, 9);
    expect(rig.run(10e-6).volts('ASD11.out')).toBeCloseTo(AGND - 0.5, 9);
  });

  test('are solved exactly when each feeds the other with a gain above one', () => {
    // y1 = (8 Vr - 24 y2) / 16 and y2 = -24 y1 / 16.
    const rig = new AnalogRig().blocks({ ASC10: '08 58 20 34', ASD11: '38 40 20 30' }).run(5e-6);
    const first = (0.5 * SPAN) / (1 - 1.5 * 1.5);
    expect(rig.chip.analog.blockState('ASC10').volts).toBeCloseTo(AGND + first, 9);
    expect(rig.chip.analog.blockState('ASD11').volts).toBeCloseTo(AGND - 1.5 * first, 9);
  });
});

describe('a two-pole low-pass filter', () => {
  const FILTERS = [
    [{ ASC10: '81 E1 16 2C', ASD20: '84 00 80 20' }, 'P2[1]', 'ABUS0', 10.24e3, [0.724, 0.252, 0.0107]],
    [{ ASC10: '81 E1 09 2C', ASD20: '97 00 80 20' }, 'P2[1]', 'ABUS0', 25.11e3, [0.986, 0.843, 0.0656]],
    [{ ASC10: 'A2 E2 0E 2C', ASD20: '92 00 80 20' }, 'P2[1]', 'ABUS0', 32.37e3, [0.997, 0.938, 0.106]],
    [
      { ACC02: 'FD 21 20 00', ASC12: '81 01 00 24', ASD13: '8F 40 8B 20' },
      'P0[1]',
      'ABUS3',
      20.51e3,
      [0.979, 0.725, 0.0419],
    ],
  ];

  test.each(FILTERS)('%o has its corner and its gains', (blocks, input, output, corner, gains) => {
    const gainAt = (hertz) => {
      const rig = new AnalogRig().blocks(blocks).sine(input, hertz, 0.5).run(0.5e-3);
      const samples = rig.trace(output);
      rig.run(2e-3);
      return Math.sqrt(8 * samples.reduce((sum, { volts }) => sum + (volts - AGND) ** 2 / samples.length, 0));
    };
    expect(gainAt(0.98 * corner)).toBeGreaterThan(Math.SQRT1_2);
    expect(gainAt(1.02 * corner)).toBeLessThan(Math.SQRT1_2);
    [10e3, 20e3, 100e3].forEach((hertz, i) => expect(gainAt(hertz) / gains[i]).toBeCloseTo(1, 1.7));
  });

  test.each(FILTERS)('%o comes to rest on a steady input, and is then skipped', (blocks, input, output) => {
    const rig = new AnalogRig().drive(input, 3).blocks(blocks).run(100);
    expect(Math.abs(rig.volts(output) - AGND)).toBeCloseTo(0.5, 6);
  });
});

test.each([
  [1.99, 0],
  [2.01, 1],
])('a comparator against 2 V, through an inverting LUT, makes %f V a %i', (volts, level) => {
  const rig = new AnalogRig().buffer(volts).blocks({ ASD11: '2A 9A 60 0B' }).write({ ALT_CR0: 0xc3 }).run(3e-6);
  expect([rig.level('CBUS1'), rig.level('ACMP1')]).toEqual([1 - level, level]);
});

test('the temperature sensor rises 3.3 mV a kelvin', () => {
  const rig = new AnalogRig().blocks({ ASC21: '10 70 A0 3C' });
  rig.machine.apply({ type: 'temperature', celsius: 85 });
  expect(rig.run(3e-6).volts('ABUS1') - AGND).toBeCloseTo(3.3e-3 * 358.15, 9);
});
