import { NEVER, TICKS_PER_SECOND, toTicks } from '../../sim/time.ts';
import type { VoltageSource } from '../../sim/voltage.ts';
import type { Signal } from './signal.ts';

/** So that the slopes between sparse samples are not drawn as stairs. */
const LONGEST_SAMPLE_TICKS = toTicks(0.0005);

/** A recorded signal, with straight lines between its samples. It repeats, or else stays at its last value. */
export class Playback implements VoltageSource {
  readonly sampleTicks: number;
  readonly lengthTicks: number;

  private readonly values: Float32Array;
  /** Of each sample, and then of the end. */
  private readonly ticks: Float64Array;
  private readonly samplesPerTick: number;

  constructor(
    { values, seconds }: Signal,
    private readonly start: number,
    private readonly gain: number,
    private readonly offset: number,
    private readonly repeat: boolean,
  ) {
    const count = values.length;
    const ticks = new Float64Array(count + 1);
    for (let i = 0; i < count; i++) ticks[i] = Math.round((seconds[i] - seconds[0]) * TICKS_PER_SECOND);
    const spacing = Math.max(Math.round(ticks[count - 1] / (count - 1)), 1);
    this.lengthTicks = ticks[count] = ticks[count - 1] + spacing;
    this.sampleTicks = Math.min(Math.ceil(spacing / 2), LONGEST_SAMPLE_TICKS);
    this.samplesPerTick = count / this.lengthTicks;
    this.values = values;
    this.ticks = ticks;
    Object.freeze(this);
  }

  /** How far it has got, in ticks. */
  positionAt(time: number): number {
    const played = Math.max(time - this.start, 0);
    const { lengthTicks } = this;
    return this.repeat ? played - Math.floor(played / lengthTicks) * lengthTicks : Math.min(played, lengthTicks - 1);
  }

  voltsAt(time: number): number {
    const { values, ticks } = this;
    const position = this.positionAt(time);
    const index = this.indexAt(position);
    const from = values[index];
    const to = index + 1 < values.length ? values[index + 1] : this.repeat ? values[0] : from;
    const part = (position - ticks[index]) / (ticks[index + 1] - ticks[index]);
    return this.offset + this.gain * (from + (to - from) * part);
  }

  monotonicUntil(time: number): number {
    const position = this.positionAt(time);
    const next = this.indexAt(position) + 1;
    return next === this.values.length && !this.repeat ? NEVER : time + this.ticks[next] - position;
  }

  /** The last sample at or before that position. Evenly spaced ones are found at the first try. */
  private indexAt(position: number): number {
    const { ticks } = this;
    let low = 0;
    let high = this.values.length - 1;
    for (let index = Math.min(Math.floor(position * this.samplesPerTick), high); ; index = (low + high) >> 1) {
      if (position < ticks[index]) high = index - 1;
      else if (position >= ticks[index + 1]) low = index + 1;
      else return index;
      if (low >= high) return Math.max(high, 0);
    }
  }
}
