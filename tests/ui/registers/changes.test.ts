import { expect, test } from 'vitest';
import { Changes } from '../../../src/ui/registers/changes.ts';

test('while the lab runs, changed bits stay marked for a second', () => {
  const changes = new Changes();
  expect(changes.note([0x10, 7], true, 1, 0)).toEqual([0, 0]);
  expect(changes.note([0x11, 7], true, 2, 100)).toEqual([0x01, 0]);
  expect(changes.note([0x11, 7], true, 3, 900)).toEqual([0x01, 0]);
  expect(changes.note([0x11, 7], true, 4, 1200)).toEqual([0, 0]);
});

test('while it is paused, they are the bits that differ from the stop before', () => {
  const changes = new Changes();
  changes.note([1, 1], false, 1, 0);
  changes.note([3, 1], true, 2, 10);
  expect(changes.note([3, 1], false, 2, 20)).toEqual([2, 0]);
  expect(changes.note([3, 1], false, 2, 60_000)).toEqual([2, 0]);
  expect(changes.note([3, 0], false, 3, 60_010)).toEqual([0, 1]);
});
