import { expect, test } from 'vitest';
import { Checkpoints } from '../../../src/lab/history/checkpoints.ts';
import { Copier, copyBytes } from '../../../src/lab/history/copier.ts';
import { Net } from '../../../src/sim/net.ts';
import { outside } from '../../../src/sim/outside.ts';
import { Scheduler } from '../../../src/sim/scheduler.ts';
import { toTicks } from '../../../src/sim/time.ts';

test('puts every kind of container back, in place', () => {
  const inner = { level: 1 };
  const root = {
    number: 0,
    inner,
    list: [1, inner],
    map: new Map<unknown, unknown>([
      ['a', inner],
      ['b', 2],
    ]),
    set: new Set([3, 4]),
    bytes: Uint8Array.of(1, 2, 3),
    volts: new Float64Array(1000).fill(0.5),
    record: { a: 1, b: 2 } as Record<string, number>,
  };
  const expected = structuredClone(root);
  const copier = new Copier(root);
  const copy = copier.copy();

  inner.level = 0;
  Object.assign(root, { number: -0, inner: { level: 7 }, added: true });
  root.list.splice(0, 2, 5, 6, 7);
  root.map.delete('a');
  root.set.add(5);
  root.bytes[2] = root.volts[999] = 9;
  delete root.record.a;
  root.record.a = 1;
  copier.copy();
  copier.restore(copy);

  expect(root).toStrictEqual(expected);
  expect(root.inner).toBe(inner);
  expect([...root.map.keys(), ...Object.keys(root.record)]).toEqual(['a', 'b', 'a', 'b']);
});

test('leaves alone what is outside, or behind something frozen', () => {
  const root = { observer: outside({ seen: 0 }), table: Object.freeze({ cache: { hits: 0 } }) };
  const copier = new Copier(root);
  const copy = copier.copy();
  root.observer.seen = root.table.cache.hits = 1;
  copier.restore(copy);
  expect(root).toEqual({ observer: { seen: 1 }, table: { cache: { hits: 1 } } });
});

test('tells a lazy source who is probing now', () => {
  const source = { net: new Net(new Scheduler(), 'lazy'), eager: false };
  source.net.onAudience = () => (source.eager = source.net.probed);
  const copier = new Copier(source);
  const unheard = copier.copy();
  source.net.probe(() => {});
  copier.restore(unheard);
  expect(source.eager).toBe(true);
});

test('shares what has not changed, even within an array of bytes', () => {
  const root = { flash: new Uint8Array(32768), parts: Array.from({ length: 1000 }, () => ({ count: 0 })) };
  const copier = new Copier(root);
  const first = copier.copy();
  root.flash[5000] = root.parts[500].count = 1;
  expect(copyBytes(copier.copy(), first)).toBeLessThan(copyBytes(first) / 30);
});

function fillCheckpoints(seconds, budgetBytes) {
  const ram = new Uint8Array(10_000);
  const copier = new Copier({ ram });
  const checkpoints = new Checkpoints(budgetBytes);
  for (let second = 0; second <= seconds; second++) {
    ram.fill(second);
    checkpoints.add({ time: toTicks(second), inputs: 0, work: second, copy: copier.copy() });
    checkpoints.fitBudget(toTicks(second));
  }
  return checkpoints;
}

test('drops the oldest checkpoints first when memory is full', () => {
  const checkpoints = fillCheckpoints(200, 1_200_000);
  expect(checkpoints.bytes).toBeLessThanOrEqual(1_200_000);
  expect(checkpoints.oldest.time).toBeGreaterThan(toTicks(80));
  for (let second = 140; second <= 200; second++) expect(checkpoints.at(toTicks(second)).work).toBe(second);
});

test('thins them out evenly rather than lose the last minute', () => {
  const checkpoints = fillCheckpoints(200, 250_000);
  expect(checkpoints.bytes).toBeLessThanOrEqual(250_000);
  for (let second = 140; second <= 200; second++) {
    expect(checkpoints.at(toTicks(second)).work).toBeLessThanOrEqual(second);
    expect(checkpoints.at(toTicks(second)).work).toBeGreaterThan(second - 8);
  }
});
