import { describe, expect, it, vi } from 'vitest';
import { BLUR, envelope, outline } from '../../../src/sim/trace/outline.ts';
import { analog, digital, pulses, waveOf } from './support.ts';

describe('an outline', () => {
  it('has the exact edges of a slow signal, described or not', () => {
    const expected = { times: [192, 200, 230, 300, 330, 350], values: [0, 1, 0, 1, 0] };
    expect(outline(pulses(10, 100, 30), 199, 350, 7 / 8)).toEqual(expected);
    expect(outline(digital([[0, waveOf(0, 100, 30)]]), 199, 350, 7 / 8)).toEqual(expected);
  });

  it('is one unbroken blur for a fast signal, wherever the view has scrolled to', () => {
    for (const trace of [pulses(5000, 39, 10), digital([[0, waveOf(0, 39, 10)]])])
      for (let from = 1000; from < 1100; from += 7) {
        const { times, values } = outline(trace, from, from + 10_000, 10);
        expect(values.filter((_, i) => times[i + 1] > from)).toEqual([BLUR]);
      }
  });

  it('keeps a pulse of one tick in a long quiet time', () => {
    expect(outline(pulses(1, 5e11, 1), 0, 1e12, 1e9).values).toEqual([0, 1, 0]);
  });

  it('shows the levels around a burst', () => {
    const burst = digital([
      [0, 1],
      [5000, waveOf(5000, 2, 1)],
      [6000, 0],
    ]);
    expect(outline(burst, 0, 9000, 10)).toEqual({ times: [0, 5001, 6000, 9000], values: [1, BLUR, 0] });
  });

  it('takes a few looks for each pixel of ten million edges', () => {
    const trace = pulses(5e6, 10, 5);
    const looks = [vi.spyOn(trace, 'nextEdge'), vi.spyOn(trace, 'lastEdge')];
    for (const span of [5e7, 1e6, 5e4, 1e3]) outline(trace, 0, span, span / 1000);
    expect(looks[0].mock.calls.length + looks[1].mock.calls.length).toBeLessThan(4 * 1000 * 2);
  });
});

describe('an envelope', () => {
  it('keeps a spike of one sample, in its own pixel', () => {
    const { from, min, max } = envelope(
      analog(100_000, 1, (time) => (time === 54_321 ? 4 : time % 2)),
      1500,
      99_999,
      1000,
    );
    expect(from).toBe(1000);
    expect([...max].map((volts, pixel) => volts === (pixel === 53 ? 4 : 1))).not.toContain(false);
    expect(new Set(min)).toEqual(new Set([0]));
  });
});
