import { describe, expect, it } from 'vitest';
import { lastBurst, levels, timing } from '../../../src/sim/trace/measure.ts';
import { analog, digital, pulses, waveOf } from './support.ts';

const toggling = (times) => digital([0, ...times].map((time, index) => [time, index % 2]));

describe('timing', () => {
  it('is the same for a described wave and for its edges', () => {
    const expected = { period: 400, high: 100, regular: true, running: true };
    expect(timing(digital([[0, waveOf(0, 400, 100)]]), 5)).toMatchObject(expected);
    expect(timing(pulses(100, 400, 100), 30_050)).toMatchObject(expected);
  });

  it('needs a whole period, and knows when the edges have stopped', () => {
    expect(timing(pulses(1, 400, 100), 1000)).toBeNull();
    expect(timing(pulses(5, 400, 100), 3000)).toMatchObject({ period: 400, running: false });
  });

  it('leaves out an odd first period, but marks a signal that stays irregular', () => {
    expect(timing(toggling([10, 20, 1000, 1050, 1100, 1150, 1200]), 1200)).toMatchObject({
      period: 100,
      regular: true,
    });
    expect(timing(toggling([10, 20, 30, 40, 90, 100, 110, 150, 200]), 200)).toMatchObject({ regular: false });
  });
});

describe('timing within a view', () => {
  it('leaves out the pause before a burst', () => {
    const bursts = toggling([10, 15, 20, 25, 30, 35, 1000, 1005, 1010, 1015, 1020, 1025]);
    expect(timing(bursts, 1030, 990)).toMatchObject({ period: 10, periods: 2, regular: true });
  });
});

describe('levels', () => {
  it('are those of a sine over whole periods, even if the range has part of one more', () => {
    const sine = analog(20_000, 10, (time) => 2.5 + Math.sin((2 * Math.PI * time) / 10_000));
    const { min, max, mean, rms, timing } = levels(sine, 100_000, 134_000);
    expect([min, max, timing.period]).toEqual([1.5, 3.5, expect.closeTo(10_000, -1)]);
    expect(mean).toBeCloseTo(2.5, 2);
    expect(rms).toBeCloseTo(Math.sqrt(2.5 ** 2 + 0.5), 2);
  });

  it('have no frequency for a still voltage', () => {
    expect(
      levels(
        analog(1, 1, () => 1.25),
        0,
        1000,
      ),
    ).toEqual({ min: 1.25, max: 1.25, mean: 1.25, rms: 1.25, timing: null });
  });
});

describe('a burst', () => {
  const trace = toggling([1000, 1010, 1040, 1050, 50_000, 50_010, 50_020, 50_090, 50_100, 900_000]);

  it('runs back to the pause before it', () => {
    expect(lastBurst(trace, 2000)).toMatchObject({ from: 1000, to: 1050 });
    expect(lastBurst(trace, 60_000)).toMatchObject({ from: 50_000, to: 50_100, endless: false });
  });

  it('is not a lone edge', () => {
    expect(lastBurst(trace, 1e6)).toBeNull();
  });
});
