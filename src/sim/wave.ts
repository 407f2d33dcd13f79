import { clamp } from './clamp.ts';
import { TICKS_PER_SECOND, WIDE } from './time.ts';

/**
 * An oscillator's evenly spaced steps, which need not be a whole number of ticks long. Each step's tick is computed
 * from the start, so nothing drifts, and clocks divided from one oscillator share their edges exactly.
 */
export class Timebase {
  readonly startTick: number = WIDE;
  readonly startStep: number = WIDE;
  readonly ticksPerStep: number = WIDE;

  constructor(
    startTick: number,
    startStep: number,
    ticksPerStep: number,
    /** Unless 0, each step is put off until the next multiple of this many steps, as a synchroniser would. */
    readonly grid = 0,
  ) {
    this.startTick = startTick;
    this.startStep = startStep;
    this.ticksPerStep = ticksPerStep;
  }

  /** Whether both count the steps of one oscillator. */
  runsWith(other: Timebase): boolean {
    const { startTick, startStep, ticksPerStep } = this;
    return startTick === other.startTick && startStep === other.startStep && ticksPerStep === other.ticksPerStep;
  }

  timeOf(step: number): number {
    const { grid } = this;
    const due = grid === 0 ? step : (Math.floor(step / grid) + 1) * grid;
    return this.startTick + Math.ceil((due - this.startStep) * this.ticksPerStep);
  }

  /** The last step at or before `time`. */
  stepAt(time: number): number {
    const elapsed = time - this.startTick;
    let steps = Math.floor(elapsed / this.ticksPerStep);
    // The division and timeOf's multiplication can round differently.
    if (steps * this.ticksPerStep > elapsed) steps--;
    else if ((steps + 1) * this.ticksPerStep <= elapsed) steps++;
    const { grid } = this;
    const step = this.startStep + steps;
    return grid === 0 ? step : Math.floor(step / grid) * grid - 1;
  }
}

/** A steady rectangular wave, in steps of a timebase: it rises at `origin + n * period` and stays up for `high`. */
export class Wave {
  constructor(
    readonly base: Timebase,
    readonly origin: number,
    readonly period: number,
    readonly high: number,
  ) {}

  /** A free-running wave that rises at `start`. `duty` is rounded to a thousandth and kept off 0 and 1. */
  static at(start: number, hertz: number, duty = 0.5): Wave {
    const steps = duty === 0.5 ? 2 : 1000;
    const high = clamp(Math.round(duty * steps), 1, steps - 1);
    return new Wave(new Timebase(start, 0, TICKS_PER_SECOND / hertz / steps), 0, steps, high);
  }

  get periodTicks(): number {
    return this.period * this.base.ticksPerStep;
  }

  get hertz(): number {
    return TICKS_PER_SECOND / this.periodTicks;
  }

  get duty(): number {
    return this.high / this.period;
  }

  /** The number of the last rise at or before `time`. */
  cycleAt(time: number): number {
    return Math.floor((this.base.stepAt(time) - this.origin) / this.period);
  }

  riseStep(cycle: number): number {
    return this.origin + cycle * this.period;
  }

  riseTime(cycle: number): number {
    return this.base.timeOf(this.riseStep(cycle));
  }

  fallTime(cycle: number): number {
    return this.base.timeOf(this.riseStep(cycle) + this.high);
  }

  levelAt(time: number): number {
    const steps = this.base.stepAt(time) - this.origin;
    return steps - Math.floor(steps / this.period) * this.period < this.high ? 1 : 0;
  }

  /** The first rise after `time`. */
  nextRise(time: number): number {
    return this.riseTime(this.cycleAt(time) + 1);
  }

  /** The first edge of either kind after `time`. */
  nextEdge(time: number): number {
    const cycle = this.cycleAt(time);
    const fall = this.fallTime(cycle);
    return fall > time ? fall : this.riseTime(cycle + 1);
  }

  inverted(): Wave {
    return new Wave(this.base, this.origin + this.high, this.period, this.period - this.high);
  }

  equals(other: Wave): boolean {
    return (
      this.base === other.base &&
      this.period === other.period &&
      this.high === other.high &&
      (this.origin - other.origin) % this.period === 0
    );
  }
}
