import { NEVER, TICKS_PER_SECOND } from '../../sim/time.ts';
import type { VoltageSource } from '../../sim/voltage.ts';

const SAMPLES_PER_CYCLE = 48;

/** Where a periodic signal is in its cycles. */
export interface Phase {
  cyclesAt(time: number): number;
  /** The first tick at which that many cycles are complete. */
  timeOf(cycles: number): number;
  readonly shortestCycleTicks: number;
}

export class SteadyPhase implements Phase {
  readonly shortestCycleTicks: number;

  constructor(
    private readonly start: number,
    hertz: number,
  ) {
    this.shortestCycleTicks = TICKS_PER_SECOND / hertz;
    Object.freeze(this);
  }

  cyclesAt(time: number): number {
    return (time - this.start) / this.shortestCycleTicks;
  }

  timeOf(cycles: number): number {
    return this.start + Math.ceil(cycles * this.shortestCycleTicks);
  }
}

/** A frequency that moves from one value to another by equal ratios in equal times, and then starts again. */
export class SweptPhase implements Phase {
  readonly shortestCycleTicks: number;

  /** Of the frequency's logarithm, in a tick. */
  private readonly growth: number;
  private readonly scale: number;
  private readonly cyclesPerSweep: number;

  constructor(
    private readonly start: number,
    fromHertz: number,
    toHertz: number,
    private readonly sweepTicks: number,
  ) {
    this.shortestCycleTicks = TICKS_PER_SECOND / Math.max(fromHertz, toHertz);
    this.growth = Math.log(toHertz / fromHertz) / sweepTicks;
    this.scale = fromHertz / TICKS_PER_SECOND / this.growth;
    this.cyclesPerSweep = this.scale * Math.expm1(this.growth * sweepTicks);
    Object.freeze(this);
  }

  cyclesAt(time: number): number {
    const sweeps = Math.floor((time - this.start) / this.sweepTicks);
    const into = time - this.start - sweeps * this.sweepTicks;
    return sweeps * this.cyclesPerSweep + this.scale * Math.expm1(this.growth * into);
  }

  timeOf(cycles: number): number {
    const sweeps = Math.floor(cycles / this.cyclesPerSweep);
    const into = Math.log1p((cycles - sweeps * this.cyclesPerSweep) / this.scale) / this.growth;
    return this.start + sweeps * this.sweepTicks + Math.ceil(into);
  }
}

export type Shape = 'sine' | 'square' | 'triangle';

/** Every shape starts its cycle going up: sine and triangle from the offset, square with its high half. */
export class Periodic implements VoltageSource {
  readonly sampleTicks: number;

  constructor(
    private readonly shape: Shape,
    private readonly phase: Phase,
    private readonly amplitude: number,
    private readonly offset: number,
  ) {
    this.sampleTicks = Math.max(Math.round(phase.shortestCycleTicks / SAMPLES_PER_CYCLE), 1);
    Object.freeze(this);
  }

  voltsAt(time: number): number {
    const cycles = this.phase.cyclesAt(time);
    const part = cycles - Math.floor(cycles);
    if (this.shape === 'sine') return this.offset + this.amplitude * Math.sin(2 * Math.PI * part);
    if (this.shape === 'square') return part < 0.5 ? this.offset + this.amplitude : this.offset - this.amplitude;
    return this.offset + this.amplitude * (part < 0.25 ? 4 * part : part < 0.75 ? 2 - 4 * part : 4 * part - 4);
  }

  monotonicUntil(time: number): number {
    if (this.amplitude === 0) return NEVER;
    // A square wave's turning points are taken to be the middles of its flats.
    const turn = Math.floor(2 * this.phase.cyclesAt(time) + 0.5) / 2 + 0.25;
    return Math.max(this.phase.timeOf(turn), time + 1);
  }
}
