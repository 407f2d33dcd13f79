import { expect, test } from 'vitest';
import { checkPart } from '../../../src/bench/catalog.ts';
import { generatedSignal } from '../../../src/bench/parts/generator.ts';
import { withSignal } from '../../../src/bench/signals/signal-file.ts';
import { toTicks } from '../../../src/sim/time.ts';
import { BenchRig } from '../bench-rig.ts';

const generator = (keys) => ({ id: 'it', type: 'generator', pin: 'P0.0', offset: '1.5V', ...keys });
const signal = (keys) => generatedSignal(checkPart(generator(keys)), 0);
const recording = (text, keys) =>
  withSignal({ id: 'it', type: 'recording', pin: 'P0.0', file: 'a.csv', ...keys }, Buffer.from(text));
const voltsAfter = (rig, ...steps) => steps.map((seconds) => Number(rig.run(seconds).volts('P0.0').toFixed(3)));

test.each([
  ['sine', Math.SQRT1_2],
  ['square', 1],
  ['triangle', 0.5],
])('a %s wave', (shape, eighth) => {
  const volts = [1, 2, 5, 6].map((eighths) => signal({ shape }).voltsAt(toTicks(eighths / 8000)) - 1.5);
  expect(volts).toEqual([eighth, 1, -eighth, -1].map((value) => expect.closeTo(value, 9)));
  expect(new BenchRig(generator({ shape })).measure('P0.0', 0.01).hertz).toBeCloseTo(1000, 2);
});

test('a sweep makes (f2 - f1) T / ln(f2 / f1) cycles, and starts again', () => {
  const rig = new BenchRig(generator({ shape: 'sweep', frequency: '100Hz', sweepTo: '10kHz', sweepTime: '100ms' }));
  const edges = rig.edges('P0.0');
  rig.run(0.2);
  expect(Math.abs(edges.length / 2 - (2 * 9900 * 0.1) / Math.log(100))).toBeLessThan(1);
});

test('noise is even, uncorrelated and decided by its seed', () => {
  const draw = (seed) => {
    const noise = signal({ shape: 'noise', offset: '0V', seed });
    return Array.from({ length: 20_000 }, (_, i) => noise.voltsAt(toTicks(i / 1000)));
  };
  const mean = (of) => values.reduce((sum, value, i) => sum + of(value, i), 0) / values.length;
  const [values, others] = [draw(1), draw(2)];
  expect(Math.max(...values.map(Math.abs))).toBeLessThanOrEqual(1);
  expect(mean((x) => x * x)).toBeCloseTo(1 / 3, 1);
  for (const partner of [() => 1, (i) => values.at(i - 1), (i) => others[i], (i) => others.at(i - 1)])
    expect(Math.abs(mean((x, i) => x * partner(i)))).toBeLessThan(0.02);
});

test.each(['sine', 'square', 'triangle', 'sweep', 'noise'])('a %s does not turn round before it says so', (shape) => {
  const source = signal({ shape, frequency: '777Hz', sweepTime: '7ms' });
  for (let time = 0, turns = 0; turns < 200; turns++) {
    const end = source.monotonicUntil(time);
    const volts = Array.from({ length: 9 }, (_, i) => source.voltsAt(time + Math.floor(((end - time) * i) / 8)));
    const path = volts.slice(1).reduce((sum, value, i) => sum + Math.abs(value - volts[i]), 0);
    expect(end).toBeGreaterThan(time);
    expect(path).toBeCloseTo(Math.abs(volts[8] - volts[0]), 3);
    time = end;
  }
});

test('a recording joins its samples, stays at the last, and plays again', () => {
  const rig = new BenchRig(recording('-1,0\n0,4\n0,1\n3,2.5\n'));
  expect(voltsAfter(rig, 0.25, 0.5, 1.25, 100)).toEqual([1, 3, 1.5, 2.5]);
  expect(voltsAfter(rig.act('it', 'play'), 0.5)).toEqual([2]);
});

test('a recording repeats, scaled and lifted', () => {
  const rig = new BenchRig(recording('-1\n1\n', { rate: '2kHz', repeat: true, gain: 0.5, offset: '1.5V' }));
  expect(voltsAfter(rig, 0, 0.0005, 0.00025, 0.00025)).toEqual([1, 2, 1.5, 1]);
  expect(rig.measure('P0.0', 0.01).hertz).toBeCloseTo(1000, 2);
});

test('a bad file is refused by name', () => {
  expect(() => new BenchRig(recording('0,1\n1,x\n'))).toThrow('a.csv: Line 2, column 2: "x" is not a number.');
});
