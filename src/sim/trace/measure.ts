import { NEVER, toTicks } from '../time.ts';
import type { AnalogTrace } from './analog-trace.ts';
import { Schmitt } from './schmitt.ts';
import type { Steps } from './steps.ts';

const MOST_PERIODS = 32;
/** Periods that differ by less than this part of their mean count as regular. */
const JITTER = 0.2;
/** A signal that has been still for this many of its longest periods has stopped. */
const STOPPED_AFTER_PERIODS = 1.5;
/** A smaller swing has no frequency worth showing. */
const SMALLEST_SWING_VOLTS = 0.005;
const HYSTERESIS_OF_SWING = 0.2;

/** Means over the last whole periods, in ticks. */
export interface Timing {
  readonly period: number;
  readonly high: number;
  readonly periods: number;
  readonly regular: boolean;
  /** Whether the edges are still coming. */
  readonly running: boolean;
}

/** Measures back from `time`; before `from`, only for as long as the rhythm holds. Null without a whole period. */
export function timing(steps: Steps, time: number, from = -NEVER): Timing | null {
  const wave = steps.waveAt(time)?.wave;
  if (wave) {
    const period = wave.periodTicks;
    return { period, high: period * wave.duty, periods: Infinity, regular: true, running: true };
  }
  const lastEdge = steps.lastEdge(time);
  let rise = lastEdgeTo(steps, time, 1);
  let total = 0;
  let high = 0;
  let periods = 0;
  let shortest = Infinity;
  let longest = 0;
  for (; periods < MOST_PERIODS && rise !== -NEVER; periods++) {
    const fall = lastEdgeTo(steps, rise - 1, 0);
    const before = lastEdgeTo(steps, fall - 1, 1);
    if (before === -NEVER) break;
    const period = rise - before;
    const odd = periods > 0 && Math.abs(period * periods - total) > JITTER * total;
    if (odd && before < from) break;
    // The very first period holds the start-up.
    if ((odd || periods > 1) && lastEdgeTo(steps, before - 1, 1) === -NEVER) break;
    total += period;
    high += fall - before;
    shortest = Math.min(shortest, period);
    longest = Math.max(longest, period);
    rise = before;
  }
  if (periods === 0) return null;
  const period = total / periods;
  const running = time - lastEdge < STOPPED_AFTER_PERIODS * longest;
  return { period, high: high / periods, periods, regular: longest - shortest < JITTER * period, running };
}

const MOST_STEPS_BETWEEN_LEVELS = 16;

/** The last edge at or before `time` that leaves the signal zero, or not zero; or `-NEVER`. */
export function lastEdgeTo(steps: Steps, time: number, level: number): number {
  let edge = steps.lastEdge(time);
  for (let i = 0; i < MOST_STEPS_BETWEEN_LEVELS && edge !== -NEVER; i++, edge = steps.lastEdge(edge - 1))
    if (Math.sign(steps.valueAt(edge)) === level) return edge;
  return -NEVER;
}

/** The first such edge after `time`, or `NEVER`. */
export function nextEdgeTo(steps: Steps, time: number, level: number): number {
  let edge = steps.nextEdge(time);
  for (let i = 0; i < MOST_STEPS_BETWEEN_LEVELS && edge !== NEVER; i++, edge = steps.nextEdge(edge))
    if (Math.sign(steps.valueAt(edge)) === level) return edge;
  return NEVER;
}

/** The voltage as a logic level that switches about the middle of its swing in that time; null if it barely moves. */
export function squaredUp(trace: AnalogTrace, from: number, to: number): Schmitt | null {
  const { min, max } = trace.summarise(from, to + 1);
  if (!(max - min >= SMALLEST_SWING_VOLTS)) return null;
  const middle = (min + max) / 2;
  return new Schmitt(trace, middle - HYSTERESIS_OF_SWING * (max - min), middle);
}

export interface Levels {
  readonly min: number;
  readonly max: number;
  /** These two are over whole periods if there are any, and NaN if the voltage has a gap. */
  readonly mean: number;
  readonly rms: number;
  readonly timing: Timing | null;
}

/** Null if there is no voltage in that time. */
export function levels(trace: AnalogTrace, from: number, to: number): Levels | null {
  const { min, max } = trace.summarise(from, to + 1);
  if (min > max) return null;
  let start = Math.max(from, trace.start);
  // The later half leaves out the jump at start-up, which would put the threshold beyond a small swing.
  const later = squaredUp(trace, Math.floor((start + to) / 2), to);
  const whole = squaredUp(trace, from, to);
  const square = whole && timing(whole, to, from) ? whole : later;
  if (Number.isNaN(trace.valueAt(start))) start = trace.nextEdge(start);
  let end = to + 1;
  if (square) {
    const firstRise = nextEdgeTo(square, start, 1);
    const lastRise = lastEdgeTo(square, to, 1);
    if (firstRise < lastRise) [start, end] = [firstRise, lastRise];
  }
  const { integral, squareIntegral } = trace.summarise(start, end);
  const ticks = end - start;
  return {
    min,
    max,
    mean: integral / ticks,
    rms: Math.sqrt(squareIntegral / ticks),
    timing: square && timing(square, to, from),
  };
}

/** A gap this many times the shortest time between edges ends a burst. */
const GAP_OF_SHORTEST = 60;
const FEWEST_BURST_EDGES = 4;
const MOST_BURST_EDGES = 1000;
/** Slower edges are a finger or a blinking light. */
const SLOWEST_BURST_EDGE = toTicks(0.01);

/** A run of edges with a gap before it. */
interface Burst {
  readonly from: number;
  readonly to: number;
  /** It has no beginning in sight, and `from` is just some way back. */
  readonly endless: boolean;
  readonly edges: number;
}

/** The burst that the last edge at or before `time` belongs to; null if that edge stands alone. */
export function lastBurst(steps: Steps, time: number): Burst | null {
  const to = steps.lastEdge(time);
  if (to === -NEVER) return null;
  let from = to;
  let shortest = Infinity;
  let longest = 0;
  let edges = 1;
  for (; edges < MOST_BURST_EDGES; edges++) {
    const before = steps.lastEdge(from - 1);
    if (before === -NEVER || from - before > GAP_OF_SHORTEST * shortest) break;
    shortest = Math.min(shortest, from - before);
    // The edges so far were strays after an earlier burst.
    if (longest > GAP_OF_SHORTEST * shortest) return null;
    longest = Math.max(longest, from - before);
    from = before;
  }
  if (edges < FEWEST_BURST_EDGES || shortest > SLOWEST_BURST_EDGE) return null;
  return { from, to, edges, endless: edges === MOST_BURST_EDGES };
}
