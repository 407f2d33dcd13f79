import { TICKS_PER_SECOND } from '../../sim/time.ts';
import type { VoltageSource } from '../../sim/voltage.ts';
import { randomAt } from './random.ts';

/** Straight lines between values that are spread evenly over the offset ± the amplitude, `hertz` of them a second. */
export class Noise implements VoltageSource {
  readonly sampleTicks: number;

  private readonly stepTicks: number;

  constructor(
    private readonly start: number,
    hertz: number,
    private readonly amplitude: number,
    private readonly offset: number,
    private readonly seed: number,
  ) {
    this.stepTicks = Math.round(TICKS_PER_SECOND / hertz);
    this.sampleTicks = Math.ceil(this.stepTicks / 8);
    Object.freeze(this);
  }

  voltsAt(time: number): number {
    const steps = (time - this.start) / this.stepTicks;
    const index = Math.floor(steps);
    const from = randomAt(this.seed, index);
    const value = from + (randomAt(this.seed, index + 1) - from) * (steps - index);
    return this.offset + this.amplitude * (2 * value - 1);
  }

  monotonicUntil(time: number): number {
    return time + this.stepTicks - ((time - this.start) % this.stepTicks);
  }
}
