import { expect, test } from 'vitest';
import { PaceMeter } from '../../src/lab/snapshot-pace.ts';
import { Net } from '../../src/sim/net.ts';
import { Scheduler } from '../../src/sim/scheduler.ts';
import { toSeconds, toTicks } from '../../src/sim/time.ts';
import { Wave } from '../../src/sim/wave.ts';

function metered() {
  const scheduler = new Scheduler();
  const net = new Net(scheduler, 'P1[0]');
  const meter = new PaceMeter(net);
  const hold = (level: number, seconds: number) => {
    net.set(level);
    scheduler.now += toTicks(seconds);
    return meter.read(toSeconds(scheduler.now), 1);
  };
  /** The last reading of a train of pulses. */
  const pulses = (count: number, high: number, low: (index: number) => number) =>
    Array.from({ length: count }, (_, index) => (hold(1, high), hold(0, low(index)))).at(-1);
  return { net, meter, hold, pulses };
}

test('a signal made edge by edge has its frequency and duty, whatever came before', () => {
  const { hold, pulses } = metered();
  hold(0, 0.5);
  expect(pulses(100, 0.001, () => 0.003)).toEqual({ hertz: 250, duty: 0.25, steady: true });
  expect(hold(0, 2)).toBeNull();
});

test('a blink that the eye can follow has no pace', () => {
  expect(metered().pulses(20, 0.125, () => 0.125)).toBeNull();
});

test('data is not taken for a steady wave', () => {
  expect(metered().pulses(100, 0.001, (index) => 0.001 * (1 + (index % 3)))).toMatchObject({ steady: false });
});

test('in slow motion a fast wave can be followed', () => {
  const { net, meter } = metered();
  net.describe(Wave.at(0, 1000, 0.1));
  expect(meter.read(0, 1)).toEqual({ hertz: 1000, duty: 0.1, steady: true });
  expect(meter.read(0, 0.001)).toBeNull();
});

test('a very fast signal is only sampled, and still has its frequency until it stops', () => {
  const { net, meter, hold } = metered();
  const { scheduler } = net;
  const looks = Array.from({ length: 40 }, () => {
    for (let edge = 0; edge < 2000; edge++) {
      net.set(~edge & 1);
      scheduler.now += toTicks(edge & 1 ? 40e-6 : 10e-6);
    }
    return { pace: meter.read(toSeconds(scheduler.now), 1), probed: net.probed };
  });
  for (const { pace } of looks.slice(2)) expect(pace).toEqual({ hertz: 20_000, duty: 0.2, steady: true });
  expect(looks.filter(({ probed }) => probed).length).toBeLessThan(10);
  expect(hold(0, 2)).toBeNull();
});
