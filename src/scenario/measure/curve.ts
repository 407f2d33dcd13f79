import { Pulses } from './pulses.ts';

/** After this many samples the middle is taken as known, so that a long look needs no more memory. */
const MOST_SAMPLES = 2_000_000;
/** A swing below this is rounding, not a signal. */
const FLAT_VOLTS = 1e-6;
/** A step of more than this share of the swing is a true jump. */
const SMOOTH_STEP = 0.25;

/** Sums up a voltage, given in order of time. It counts as high above the middle of its own extremes. */
export class Curve {
  min = Infinity;
  max = -Infinity;

  /** Those not yet turned into levels. The last one may still be replaced. */
  private times: number[] = [];
  private values: number[] = [];
  private levels: Pulses | undefined;

  /** A small step between samples up to `smoothTicks` apart is taken for a slope, and is crossed on the way. */
  constructor(private readonly smoothTicks = 0) {}

  add(time: number, volts: number): void {
    // A value that is replaced within its own tick is a glitch of no width.
    if (this.times.at(-1) === time) {
      this.values[this.values.length - 1] = volts;
      return;
    }
    if (this.times.length === MOST_SAMPLES) this.digest();
    this.times.push(time);
    this.values.push(volts);
  }

  /** Takes in the samples so far; `min` and `max` are right afterwards. */
  digest(): Pulses {
    const { times, values } = this;
    for (const volts of values) {
      if (volts < this.min) this.min = volts;
      if (volts > this.max) this.max = volts;
    }
    const middle = this.max - this.min < FLAT_VOLTS ? Infinity : (this.min + this.max) / 2;
    const levels = (this.levels ??= new Pulses(Number(values[0] > middle)));
    values.forEach((volts, i) => {
      const [rise, ticks] = [volts - values[i - 1], times[i] - times[i - 1]];
      const isSmooth = ticks <= this.smoothTicks && Math.abs(rise) < (this.max - this.min) * SMOOTH_STEP;
      const late = isSmooth ? (ticks * (volts - middle)) / rise : 0;
      levels.addLevel(times[i] - late, Number(volts > middle));
    });
    this.times = [];
    this.values = [];
    return levels;
  }
}
