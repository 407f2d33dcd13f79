import { expect, test } from 'vitest';
import { Log } from '../../src/bench/log.ts';

test('keeps the newest entries under their own numbers', () => {
  const log = new Log();
  for (let i = 0; i < 1_000_000; i++) log.push(i % 251);
  expect(log.count).toBe(1_000_000);
  expect(log.count - log.first).toBeGreaterThan(250_000);
  expect(log.count - log.first).toBeLessThan(270_000);
  expect(log.since(0).every((entry, i) => entry === (log.first + i) % 251)).toBe(true);
  expect(log.since(999_998)).toEqual([999_998 % 251, 999_999 % 251]);
});

function logOf(...entries) {
  const log = new Log();
  for (const entry of entries) log.push(entry);
  return log;
}

test('a reader goes on from its mark, unless the past has changed or it is too far behind', () => {
  const { mark } = logOf(1, 2, 3).news(null, 10);
  expect(logOf(1, 2, 3, 4).news(mark, 10)).toMatchObject({ follows: true, entries: [4] });
  expect(logOf(1, 2).news(mark, 10)).toMatchObject({ follows: false, entries: [1, 2] });
  expect(logOf(2, 1, 3, 4).news(mark, 10)).toMatchObject({ follows: false, entries: [2, 1, 3, 4] });
  expect(logOf(1, 2, 3, 4, 5, 6).news(mark, 2)).toMatchObject({ follows: false, from: 4, entries: [5, 6] });
});
