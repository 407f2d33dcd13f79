import { expect, test } from 'vitest';
import { keepSame } from '../../../src/ui/lab/keep-same.ts';

const last = { pins: [{ high: true }, { high: false }], volts: NaN };

test('an equal answer is the last one', () => {
  expect(keepSame(last, structuredClone(last))).toBe(last);
});

test('a changed answer keeps the parts that are as they were', () => {
  const next = { pins: [{ high: true }, { high: true }], volts: 1 };
  const kept = keepSame(last, next);
  expect(kept).toEqual(next);
  expect(kept.pins[0]).toBe(last.pins[0]);
});

test.each([
  [[1, 2], [1]],
  [{ a: undefined }, { b: undefined }],
  [[], {}],
  [new Map([[1, 1]]), new Map([[1, 2]])],
])('%j gives way to %j', (before, after) => {
  expect(keepSame(before, after)).toStrictEqual(after);
});
