import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../../src/sim/trace/budget.ts';
import { Bus } from '../../../src/sim/trace/bus.ts';
import { Timebase, Wave } from '../../../src/sim/wave.ts';
import { digital, pulses, waveOf } from './support.ts';

const state = fc.oneof(
  fc.integer({ min: 0, max: 1 }),
  fc
    .tuple(fc.nat(5), fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 }))
    .map(([origin, high, low]) => waveOf(origin, high + low, high)),
);

/** Many share a tick. */
const entries = fc.array(fc.tuple(fc.nat(6), state), { minLength: 1, maxLength: 100, size: 'max' }).map((steps) => {
  let time = 0;
  return steps.map(([gap, what], index) => [(time += index && gap), what]);
});

/** The level at every tick, the slow way. */
function levelsOf(list, ticks) {
  return Array.from({ length: ticks }, (_, tick) => {
    const [, what] = list.findLast(([time]) => time <= tick);
    return typeof what === 'number' ? what : what.levelAt(tick);
  });
}

describe('a digital trace', () => {
  it('gives the levels and edges that a tick-by-tick record would', () => {
    const property = fc.property(entries, (list) => {
      const ticks = list.at(-1)[0] + 10;
      const levels = levelsOf(list, ticks + 10);
      const edges = levels.flatMap((level, tick) => (tick > 0 && level !== levels[tick - 1] ? tick : []));
      const trace = digital(list);
      const every = (read) => Array.from({ length: ticks }, (_, tick) => read(tick));
      expect(every((tick) => trace.valueAt(tick))).toEqual(levels.slice(0, ticks));
      expect(every((tick) => trace.nextEdge(tick))).toEqual(
        every((tick) => edges.find((edge) => edge > tick) ?? Infinity),
      );
      expect(every((tick) => trace.lastEdge(tick))).toEqual(
        every((tick) => edges.findLast((edge) => edge <= tick) ?? -Infinity),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('drops a glitch of no width, also at the end of a chunk', () => {
    const trace = digital([[0, 0]]);
    for (let i = 1; i <= 9000; i++) {
      trace.append(10 * i, i % 2);
      trace.append(10 * i + 5, 1 - (i % 2));
      trace.append(10 * i + 5, i % 2);
    }
    const wrong = Array.from({ length: 9000 }, (_, i) => 10 * i).filter((time) => trace.nextEdge(time) !== time + 10);
    expect(wrong).toEqual([]);
  });

  it('keeps a steady wave in the same room however long it lasts', () => {
    const budget = new Budget(Infinity);
    const trace = digital([[0, waveOf(0, 128, 64)]], budget);
    const used = budget.usedBytes;
    for (let i = 1; i < 5000; i++) trace.appendWave(i * 1e9, waveOf(128 * i, 128, 64));
    expect(budget.usedBytes).toBe(used);
    expect(trace.nextEdge(128e12)).toBe(128e12 + 64);
  });

  it("keeps the grid that a synchroniser puts a wave's edges on", () => {
    const wave = new Wave(new Timebase(0, 0, 25, 10), 0, 2, 1);
    const trace = digital([
      [0, new Wave(new Timebase(0, 0, 25), 0, 2, 1)],
      [10, wave],
    ]);
    expect(wave.nextEdge(10)).not.toBe(25);
    expect(trace.nextEdge(10)).toBe(wave.nextEdge(10));
  });

  it('goes on from a cut as if the rest had never happened', () => {
    const trace = pulses(9000, 10, 3);
    trace.cutAfter(1001);
    trace.append(1005, 1);
    trace.append(1007, 0);
    expect([trace.lastEdge(1006), trace.nextEdge(1000), trace.nextEdge(1007)]).toEqual([1000, 1007, Infinity]);
  });

  it('reads several as a bus', () => {
    const bus = new Bus([pulses(2, 10, 5), undefined, pulses(1, 12, 20)]);
    expect([9, 10, 12, 15, 32].map((time) => bus.valueAt(time))).toEqual([0, 1, 5, 4, 0]);
    expect([bus.nextEdge(10), bus.lastEdge(19)]).toEqual([12, 15]);
  });
});

describe('a budget', () => {
  it('drops the oldest data of any trace first, and never overflows', () => {
    const budget = new Budget(800_000);
    const early = pulses(5000, 10, 5, budget);
    const late = digital([[1e6, 0]], budget);
    let most = 0;
    let outOfTurn = false;
    for (let i = 1; i <= 200_000; i++) {
      late.append(1e6 + i, i % 2);
      most = Math.max(most, budget.usedBytes);
      outOfTurn ||= late.start > 1e6 && early.start === 0;
    }
    expect(outOfTurn).toBe(false);
    expect(most).toBeLessThanOrEqual(800_000);
    expect(budget.droppedBefore).toBe(late.start);
    // An entry takes 9 bytes.
    expect(1e6 + 200_000 - late.start).toBeGreaterThan((0.8 * 800_000) / 9);
    expect([late.nextEdge(0), late.valueAt(1e6 + 199_999), early.valueAt(2e6)]).toEqual([late.start + 1, 1, 0]);
  });

  it('starts a trace where its waves are still known', () => {
    const trace = digital([], new Budget(160_000));
    for (let i = 0; i < 5000; i++) trace.appendWave(100 * i, waveOf(0, 100, 1 + (i % 50)));
    expect(trace.start).toBeGreaterThan(0);
    expect(trace.nextEdge(0)).toBe(trace.start + 1 + ((trace.start / 100) % 50));
  });

  it('gets back the room of a trace that is released', () => {
    const budget = new Budget(Infinity);
    pulses(5000, 10, 5, budget).release();
    expect(budget.usedBytes).toBe(0);
  });
});
