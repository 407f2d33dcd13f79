import type { Wave } from '../wave.ts';

/** A recorded signal that steps between whole values: a net, a bus, or the interrupt being served. */
export interface Steps {
  /** Nothing is known before this tick. */
  readonly start: number;
  /** An edge at this very tick has happened. Before `start`, the value at `start`. */
  valueAt(time: number): number;
  /** The first change after `time`, or `NEVER`. A wave that was running when the recording ended runs on. */
  nextEdge(time: number): number;
  /** The last change at or before `time`, or `-NEVER`. */
  lastEdge(time: number): number;
  /** The steady wave that covers `time`, if there is one. */
  waveAt(time: number): WaveSpan | null;
}

export interface WaveSpan {
  readonly wave: Wave;
  readonly from: number;
  readonly to: number;
}
