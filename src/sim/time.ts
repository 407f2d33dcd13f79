/**
 * Time is a whole number of ticks since power-on. At this rate both edges of 48 MHz and of 32.768 kHz fall on a tick,
 * and a double counts exactly for 33 days.
 */
export const TICKS_PER_SECOND = 3_072_000_000;

/** The end of simulated time: thirty days. */
export const LAST_TICK = 30 * 86_400 * TICKS_PER_SECOND;

export const NEVER = Infinity;

/**
 * The first value of a field that will hold ticks or steps. V8 takes a field that starts at 0 for a small integer, and
 * throws away all the code it has optimised when the count outgrows that, in the first simulated second.
 */
export const WIDE = NaN;

export function toTicks(seconds: number): number {
  return Math.round(seconds * TICKS_PER_SECOND);
}

export function toSeconds(ticks: number): number {
  return ticks / TICKS_PER_SECOND;
}
