import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Schmitt } from '../../../src/sim/trace/schmitt.ts';
import { analog } from './support.ts';

const STEP = 3;
const COUNT = 14_000;
/** Slow swings with spikes, so that no two neighbours are equal and the extremes are rare. */
const voltsAt = (time) =>
  Math.fround(2 + Math.sin(time / 5000) + ((time * 7919) % 1009 === 0 ? 1.5 : 0) + (time % 2) / 100);
const held = (tick) => voltsAt(Math.min(tick - (tick % STEP), (COUNT - 1) * STEP));
const tick = fc.nat(COUNT * STEP);

describe('an analog trace', () => {
  const trace = analog(COUNT, STEP, voltsAt);

  it('sums up any range as a tick-by-tick pass would', () => {
    const property = fc.property(tick, tick, (from, length) => {
      const all = Array.from({ length: length + 1 }, (_, i) => held(from + i));
      const { min, max, integral, squareIntegral } = trace.summarise(from, from + all.length);
      expect([min, max]).toEqual([all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))]);
      expect(integral / all.reduce((sum, volts) => sum + volts, 0)).toBeCloseTo(1, 5);
      expect(squareIntegral / all.reduce((sum, volts) => sum + volts ** 2, 0)).toBeCloseTo(1, 5);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('finds the nearest sample beyond a threshold, either way', () => {
    const property = fc.property(
      fc.nat(COUNT - 1),
      fc.constantFrom(1, -1),
      fc.integer({ min: 9, max: 46 }),
      fc.boolean(),
      (start, direction, tenths, above) => {
        let index = start;
        while (index >= 0 && index < COUNT && voltsAt(index * STEP) > tenths / 10 !== above) index += direction;
        const expected = index >= 0 && index < COUNT ? index * STEP : direction * Infinity;
        expect(trace.find(start * STEP + 1, direction, tenths / 10, above)).toBe(expected);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('builds its pyramid again after a cut', () => {
    const cut = analog(10_000, 1, (time) => (time === 3000 ? 9 : time % 2));
    cut.cutAfter(2000);
    for (let time = 2001; time < 10_000; time++) cut.append(time, 2 + (time % 2));
    expect(cut.summarise(0, 10_000).max).toBe(3);
  });

  it('has no voltage before its start or in a gap', () => {
    const gapped = analog(4, 10, (time) => [NaN, 1, NaN, 2][time / 10]);
    expect([5, 15, 25, 35].map((time) => gapped.valueAt(time))).toEqual([NaN, 1, NaN, 2]);
    expect(gapped.summarise(0, 40)).toMatchObject({ min: 1, max: 2 });
  });

  it('has one edge for each crossing of a noisy voltage', () => {
    const noisy = analog(3000, 1, (time) => (time % 1000) / 1000 + (time % 2 ? 0.02 : -0.02));
    const logic = new Schmitt(noisy, 0.4, 0.5);
    expect([logic.nextEdge(0), logic.nextEdge(481), logic.nextEdge(1000)]).toEqual([481, 1000, 1481]);
    expect([logic.lastEdge(480), logic.lastEdge(999), logic.lastEdge(1480)]).toEqual([-Infinity, 481, 1000]);
  });
});
