import { Pulses } from './pulses.ts';

/** After this many samples the middle is taken as known, so that a long look needs no more memory. */
const MOST_SAMPLES = 2_000_000;
/** A swing below this is rounding, not a signal. */
const FLAT_VOLTS = 1e-6;

/** Sums up a voltage, given in order of time. It counts as high above the middle of its own extremes. */
export class Curve {
  min = Infinity;
  max = -Infinity;

  /** Those not yet turned into levels. The last one may still be replaced. */
  private times: number[] = [];
  private values: number[] = [];
  private levels: Pulses | undefined;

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
    times.forEach((time, i) => levels.addLevel(time, Number(values[i] > middle)));
    this.times = [];
    this.values = [];
    return levels;
  }
}
