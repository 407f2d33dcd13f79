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
