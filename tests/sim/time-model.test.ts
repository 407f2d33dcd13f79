import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EdgeCounter } from '../../src/sim/edge-counter.ts';
import { formatQuantity } from '../../src/sim/format.ts';
import { Net } from '../../src/sim/net.ts';
import { Scheduler } from '../../src/sim/scheduler.ts';
import { TICKS_PER_SECOND } from '../../src/sim/time.ts';
import { Watcher } from '../../src/sim/watcher.ts';
import { Timebase, Wave } from '../../src/sim/wave.ts';

function runTo(scheduler, time) {
  scheduler.limit = time;
  scheduler.advanceTo(time);
}

describe('the scheduler', () => {
  it('runs tasks by time, and those of one tick in the order they were scheduled', () => {
    const scheduler = new Scheduler();
    const order = [];
    const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => scheduler.task(() => order.push(name + scheduler.now)));
    a.schedule(20);
    b.schedule(10);
    c.schedule(10);
    d.schedule(5);
    d.cancel();
    runTo(scheduler, 20);
    expect(order).toEqual(['b10', 'c10', 'a20']);
  });

  it('finishes the tick in which it is stopped', () => {
    const scheduler = new Scheduler();
    const ran = [];
    scheduler.task(() => scheduler.stop()).schedule(10);
    for (const time of [10, 11]) scheduler.task(() => ran.push(time)).schedule(time);
    runTo(scheduler, 100);
    expect([scheduler.now, ran]).toEqual([10, [10]]);
  });
});

describe('a wave', () => {
  it('does not drift: a day of the PLL has 732 x 32768 x 86400 cycles', () => {
    const cycles = 732 * 32_768 * 86_400;
    expect(Math.abs(Wave.at(0, 732 * 32_768).riseTime(cycles) - 86_400 * TICKS_PER_SECOND)).toBeLessThanOrEqual(1);
  });

  it('finds each step again from its tick, whatever the step length', () => {
    const property = fc.property(fc.double({ min: 8, max: 1e6, noNaN: true }), fc.nat(2 ** 31 - 1), (length, step) => {
      const base = new Timebase(77, 5, length);
      expect([base.stepAt(base.timeOf(step)), base.stepAt(base.timeOf(step) - 1)]).toEqual([step, step - 1]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('edges of a net', () => {
  it('are counted and reported alike across changes between levels and waves', () => {
    const scheduler = new Scheduler();
    const net = new Net(scheduler, 'net');
    const rises = [];
    const rung = [];
    new Watcher(scheduler, (level) => level && rises.push(scheduler.now)).watch(net);
    const counter = new EdgeCounter(scheduler, () => rung.push(scheduler.now)).select(net);
    counter.ringAt(4);
    runTo(scheduler, 5);
    net.describe(new Wave(new Timebase(0, 0, 10), 1, 2, 1));
    runTo(scheduler, 45);
    net.set(1);
    scheduler.settle();
    runTo(scheduler, 50);
    net.describe(new Wave(new Timebase(0, 0, 10), 0, 10, 1));
    runTo(scheduler, 250);
    expect([rises, counter.count, rung]).toEqual([[10, 30, 45, 100, 200], 5, [100]]);
  });
});

it.each([
  [5859.375, 'Hz', '5.859 kHz'],
  [22e-6, 's', '22 µs'],
  [999_999, 'Hz', '1 MHz'],
  [3600, 's', '3600 s'],
  [0, 'V', '0 V'],
])('shows %d %s as %s', (value, unit, text) => expect(formatQuantity(value, unit)).toBe(text));
