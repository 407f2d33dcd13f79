import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Curve } from '../../src/scenario/measure/curve.ts';
import { Pulses } from '../../src/scenario/measure/pulses.ts';
import { TICKS_PER_SECOND } from '../../src/sim/time.ts';
import { Timebase, Wave } from '../../src/sim/wave.ts';

test('waves taken by arithmetic sum up as they do tick by tick', () => {
  const stretch = fc.record({
    high: fc.integer({ min: 1, max: 6 }),
    low: fc.integer({ min: 1, max: 6 }),
    origin: fc.nat(12),
    length: fc.integer({ min: 1, max: 200 }),
  });
  fc.assert(
    fc.property(fc.array(stretch, { minLength: 1, maxLength: 5 }), (stretches) => {
      const [quick, plain] = [new Pulses(0), new Pulses(0)];
      let time = 0;
      for (const { high, low, origin, length } of stretches) {
        const wave = new Wave(new Timebase(0, 0, 2), origin, high + low, high);
        quick.addWave(time, time + length, wave);
        for (const end = time + length; time < end; time++) plain.addLevel(time, wave.levelAt(time));
      }
      expect(quick.edges).toBe(plain.edges);
      expect(quick.means?.frequency).toBe(plain.means?.frequency);
      expect(quick.means?.duty ?? 0).toBeCloseTo(plain.means?.duty ?? 0, 12);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test('a voltage is high above the middle of its extremes, and a glitch of no width is not one of them', () => {
  const curve = new Curve();
  const samples = [
    [0, 3],
    [10, 3.6],
    [20, 4],
    [30, 0],
    [30, 3.4],
    [50, 4],
    [60, 3],
  ];
  for (const [time, volts] of samples) curve.add(time, volts);
  const { edges, means } = curve.digest();
  expect([curve.min, curve.max, edges]).toEqual([3, 4, 4]);
  expect(means).toMatchObject({ frequency: TICKS_PER_SECOND / 40, duty: 0.5 });
});
