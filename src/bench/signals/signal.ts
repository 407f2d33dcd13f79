export const MOST_SIGNAL_BYTES = 8 * 2 ** 20;
export const MOST_SAMPLES = 2_000_000;
export const MOST_SECONDS = 86_400;

/** One channel of a file, with at least two samples. */
export interface Signal {
  /** Volts, or for sound the part of full scale. */
  readonly values: Float32Array;
  /** Never going back. */
  readonly seconds: Float64Array;
  readonly format: 'csv' | 'wav';
}

export interface SignalOptions {
  /** Counted from 1. A column of times is not a channel. */
  channel: number;
  /** Samples a second, in place of the file's own times. */
  hertz?: number;
}

export function checkSampleCount(count: number): void {
  if (count < 2) throw new Error(`It has ${count === 0 ? 'no samples' : 'one sample'}; a signal needs at least two.`);
  if (count > MOST_SAMPLES) throw new Error(`It has more than ${MOST_SAMPLES} samples, which is the limit.`);
}

export function checkChannel(channel: number, channels: number): void {
  if (channel > channels) throw new Error(`There is no channel ${channel}: it has only ${channels}.`);
}

export function evenSeconds(count: number, hertz: number): Float64Array {
  return new Float64Array(count).map((_, index) => index / hertz);
}
