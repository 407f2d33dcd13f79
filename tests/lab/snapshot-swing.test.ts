import { expect, test } from 'vitest';
import { SwingMeter } from '../../src/lab/snapshot-swing.ts';

/** The last of 25 readings a second of a sine from 1.5 V to 3.5 V. */
function lastReading(hertz: number) {
  const meter = new SwingMeter();
  const times = Array.from({ length: 100 }, (_, index) => index / 25);
  return times.map((time) => meter.read(time, 2.5 + Math.sin(2 * Math.PI * hertz * time))).at(-1);
}

test('a fast voltage is shown as its range, and a slow one as its value', () => {
  expect(lastReading(1007)).toEqual([expect.closeTo(1.5, 1), expect.closeTo(3.5, 1)]);
  expect(lastReading(0.5)).toBeNull();
});
