import * as v from 'valibot';
import { quantity, readQuantity, wholeNumber } from '../../bench/values.ts';

/* What an expectation allows: each schema here comes with the reader of what it has checked. */

export type Range = readonly [low: number, high: number];

/** How far a single value allows the truth to stray: by a fraction of itself, or by an amount. */
const TOLERANCES = {
  frequency: { least: 0, most: 1e9, example: '1kHz', fraction: 0.001, amount: 0 },
  time: { least: 0, most: 30 * 86_400, example: '20ms', fraction: 0.001, amount: 0 },
  percent: { least: 0, most: 1, example: '50%', fraction: 0, amount: 0.005 },
  voltage: { least: -100, most: 100, example: '2.5V', fraction: 0, amount: 0.03 },
};

export type Measure = keyof typeof TOLERANCES;
export type ExpectedQuantity = string | [string, string];

/** Keeps rounding from deciding about a value that lies on a bound. */
const SLACK = 1e-9;
const BACKWARDS = 'The low end of a range comes first.';

function rangeOf<Value>(end: v.GenericSchema<Value>, read: (value: Value) => number): v.GenericSchema<[Value, Value]> {
  return v.pipe(
    v.strictTuple([end, end], 'Expected a range: [low, high].'),
    v.check(([low, high]) => !(read(low) > read(high)), BACKWARDS),
  );
}

export function expectedQuantity(measure: Measure): v.GenericSchema<ExpectedQuantity> {
  const { least, most, example } = TOLERANCES[measure];
  const value = quantity(measure, least, most);
  return v.union(
    [value, rangeOf(value, (text) => readQuantity(text, measure))],
    `Expected a value with its unit, such as ${example}, or a range: [low, high].`,
  );
}

export function readRange(expected: ExpectedQuantity, measure: Measure): Range {
  if (typeof expected !== 'string') return [readQuantity(expected[0], measure), readQuantity(expected[1], measure)];
  const value = readQuantity(expected, measure);
  const { fraction, amount } = TOLERANCES[measure];
  const margin = value * fraction + amount;
  return [value - margin, value + margin];
}

export function isWithin(value: number, [low, high]: Range): boolean {
  return value >= low - Math.abs(low) * SLACK && value <= high + Math.abs(high) * SLACK;
}

const count = wholeNumber(0, Number.MAX_SAFE_INTEGER);

export const countRange = rangeOf(count, Number);
export const expectedCount = v.union([count, countRange], 'Expected a count, or a range: [low, high].');
export const numberRange = rangeOf(wholeNumber(-1e15, 1e15), Number);

const PAIR = '[0-9A-Fa-f]{2}';
const BYTE = String.raw`\?\?|(${PAIR})(?:-(${PAIR}))?`;
const BYTES_MESSAGE = 'Expected hex pairs in quotes, such as "FC ?? 3D-43".';

export const expectedBytes = v.pipe(
  v.string(BYTES_MESSAGE),
  v.regex(new RegExp(String.raw`^\s*(?:(?:${BYTE})\s*)+$`), BYTES_MESSAGE),
  v.check((text) => readPattern(text).every(([low, high]) => low <= high), BACKWARDS),
);

/** What each byte of a sequence may be. */
export type Pattern = readonly Range[];

export function readPattern(text: string): Pattern {
  return Array.from(text.matchAll(new RegExp(BYTE, 'g')), ([, low, high = low]): Range =>
    low ? [parseInt(low, 16), parseInt(high, 16)] : [0, 0xff],
  );
}

export function matchesAt(pattern: Pattern, bytes: ArrayLike<number>, start = 0): boolean {
  for (let i = 0; i < pattern.length; i++)
    if (!(bytes[start + i] >= pattern[i][0] && bytes[start + i] <= pattern[i][1])) return false;
  return true;
}
