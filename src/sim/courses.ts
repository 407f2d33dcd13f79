import { NEVER, TICKS_PER_SECOND } from './time.ts';
import type { VoltageSource } from './voltage.ts';
import type { Wave } from './wave.ts';

/** What hangs on a node: a capacitor, a conductance to ground, and the current that flows in while it is at 0 V. */
export interface Load {
  readonly farads: number;
  readonly siemens: number;
  readonly amps: number;
}

/** After this many time constants, less than a part in a million is left. */
const TIME_CONSTANTS = 14;
const SAMPLES_PER_TIME_CONSTANT = 16;
const SAMPLES_PER_RAMP = 64;

/** A capacitor's voltage from `start` on: a straight ramp, or an exponential if there is a conductance. */
export class Charging implements VoltageSource {
  /** In ticks; 0 for a ramp. */
  private readonly timeConstant: number;
  private readonly voltsPerTick: number;
  private readonly target: number;
  private readonly end: number;

  /** It stops at 0 V and at `ceiling`. */
  constructor(
    private readonly start: number,
    private readonly from: number,
    { farads, siemens, amps }: Load,
    private readonly ceiling: number,
  ) {
    this.timeConstant = siemens > 0 ? (TICKS_PER_SECOND * farads) / siemens : 0;
    this.voltsPerTick = amps / farads / TICKS_PER_SECOND;
    this.target = siemens > 0 ? amps / siemens : amps === 0 ? from : amps > 0 ? ceiling : 0;
    const ticks = siemens > 0 ? TIME_CONSTANTS * this.timeConstant : (this.target - from) / this.voltsPerTick;
    this.end = this.target === from ? start : start + Math.max(Math.ceil(ticks), 0);
  }

  get sampleTicks(): number {
    return Math.max(this.timeConstant / SAMPLES_PER_TIME_CONSTANT || (this.end - this.start) / SAMPLES_PER_RAMP, 1);
  }

  voltsAt(time: number): number {
    const { from, target, timeConstant } = this;
    const ticks = Math.max(time - this.start, 0);
    let volts = target;
    if (time < this.end)
      volts =
        timeConstant > 0
          ? target + (from - target) * Math.exp(-ticks / timeConstant)
          : from + this.voltsPerTick * ticks;
    return Math.min(Math.max(volts, 0), this.ceiling);
  }

  monotonicUntil(time: number): number {
    return time < this.end ? this.end : NEVER;
  }
}

/** A logic wave as a voltage. */
export class Swing implements VoltageSource {
  /** Its edges are all there is to draw. */
  readonly sampleTicks = NEVER;

  constructor(
    private readonly wave: Wave,
    private readonly low: number,
    private readonly high: number,
  ) {}

  voltsAt(time: number): number {
    return this.wave.levelAt(time) ? this.high : this.low;
  }

  monotonicUntil(time: number): number {
    return this.wave.nextEdge(time);
  }
}

const NO_CURRENT: Load = Object.freeze({ farads: 1, siemens: 0, amps: 0 });

/** A capacitor that keeps its voltage. */
export function steadyAt(volts: number): Charging {
  return new Charging(0, volts, NO_CURRENT, volts);
}
