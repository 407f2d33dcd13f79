import type { AnalogTrace } from './analog-trace.ts';
import type { Steps } from './steps.ts';

/** In an outline, the value of a stretch whose edges are too close to tell apart. */
export const BLUR = -1;

/** A wave with a shorter period would shimmer. */
const SHORTEST_PERIOD_PIXELS = 4;
/** So would this many periods of anything else in as little room. */
const CROWD_PERIODS = 2;

/** What to draw: `values[i]` holds from `times[i]` to `times[i + 1]`. */
export interface Outline {
  readonly times: number[];
  readonly values: number[];
}

/** The work and the result grow with the number of pixels, whatever the number of edges. */
export function outline(steps: Steps, from: number, to: number, ticksPerPixel: number): Outline {
  const times: number[] = [];
  const values: number[] = [];
  const shortestPeriod = SHORTEST_PERIOD_PIXELS * ticksPerPixel;
  const room = CROWD_PERIODS * shortestPeriod;

  /** Where the blur that starts at `time` is known to reach; `time` itself if there is none. */
  const blurEnd = (time: number): number => {
    const span = steps.waveAt(time);
    if (span !== null && span.to - time > room) return span.wave.periodTicks < shortestPeriod ? span.to : time;
    let edge = time;
    for (let i = 0; i < 2 * CROWD_PERIODS; i++) {
      edge = steps.nextEdge(edge);
      if (edge >= time + room) return time;
    }
    return steps.lastEdge(Math.floor(time + room));
  };

  const first = Math.max(Math.floor(from), steps.start);
  if (first > to) return { times, values };
  // Starting at an edge makes the result the same however the range has scrolled.
  let time = Math.max(steps.lastEdge(first), Math.floor(first - room), steps.start);
  while (time <= to) {
    const end = blurEnd(time);
    const value = end > time ? BLUR : steps.valueAt(time);
    if (value !== values.at(-1)) {
      times.push(time);
      values.push(value);
    }
    time = end > time ? end : steps.nextEdge(time);
  }
  times.push(to);
  return { times, values };
}

/** A voltage's least and greatest value in each pixel. Both are NaN where there is none. */
export interface Envelope {
  readonly from: number;
  readonly ticksPerPixel: number;
  readonly min: Float32Array;
  readonly max: Float32Array;
}

export function envelope(trace: AnalogTrace, from: number, to: number, ticksPerPixel: number): Envelope {
  // Pixels lie on a grid of absolute time, so that scrolling does not change what falls into each.
  const first = Math.floor(from / ticksPerPixel);
  const count = Math.max(Math.ceil(to / ticksPerPixel) - first, 0);
  const min = new Float32Array(count).fill(NaN);
  const max = new Float32Array(count).fill(NaN);
  for (let pixel = 0; pixel < count; pixel++) {
    const left = Math.floor((first + pixel) * ticksPerPixel);
    const right = Math.min(Math.floor((first + pixel + 1) * ticksPerPixel), Math.floor(to) + 1);
    const summary = trace.summarise(left, Math.max(right, left + 1));
    if (summary.min > summary.max) continue;
    min[pixel] = summary.min;
    max[pixel] = summary.max;
  }
  return { from: first * ticksPerPixel, ticksPerPixel, min, max };
}
