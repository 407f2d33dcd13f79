import { expect, test } from 'vitest';
import { fitRanges } from '../../../../src/ui/waveforms/paint/voltage.ts';

const between = (low, high) => ({ from: 0, ticksPerPixel: 1, min: Float32Array.of(low), max: Float32Array.of(high) });
const lanes = new Map(Object.entries({ input: between(1, 4), output: between(2, 2.5), still: between(3, 3) }));

test.each([
  [true, [1, 4]],
  [false, [2, 2.5]],
])('with a shared scale %s, a small output is drawn over %j volts', (shared, output) => {
  const ranges = new Map();
  fitRanges(ranges, lanes, shared);
  expect(Object.fromEntries(ranges)).toEqual({ input: [1, 4], output, still: [0, 5] });
});
