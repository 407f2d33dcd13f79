import { TICKS_PER_SECOND } from '../../sim/time.ts';
import type { Wave } from '../../sim/wave.ts';

/** Means over the whole periods from the first rising edge to the last. */
export interface Periods {
  /** In hertz. */
  frequency: number;
  /** From 0 to 1. */
  duty: number;
  /** In seconds. */
  highTime: number;
}

/** Sums up a logic signal, given in order of time. */
export class Pulses {
  /** Rising and falling together. */
  edges = 0;

  private periods = -1;
  private firstRise = 0;
  private lastRise = 0;
  private lastFall = 0;
  /** From the first rise to the last. */
  private highTicks = 0;

  constructor(private level: number) {}

  /** Undefined until there have been two rising edges. */
  get means(): Periods | undefined {
    if (this.periods < 1) return undefined;
    const span = this.lastRise - this.firstRise;
    return {
      frequency: (this.periods * TICKS_PER_SECOND) / span,
      duty: this.highTicks / span,
      highTime: this.highTicks / this.periods / TICKS_PER_SECOND,
    };
  }

  addLevel(time: number, level: number): void {
    if (level === this.level) return;
    this.level = level;
    this.edges++;
    if (level === 0) {
      this.lastFall = time;
      return;
    }
    if (++this.periods === 0) this.firstRise = time;
    else this.highTicks += this.lastFall - this.lastRise;
    this.lastRise = time;
  }

  /** From `start` up to, but not including, `end`. Its whole periods are counted, not visited. */
  addWave(start: number, end: number, wave: Wave): void {
    this.addLevel(start, wave.levelAt(start));
    const first = wave.cycleAt(start);
    const last = wave.cycleAt(end - 1);
    if (last > first) {
      if (this.level === 1) this.addLevel(wave.fallTime(first), 0);
      this.addLevel(wave.riseTime(first + 1), 1);
      const whole = last - first - 1;
      this.periods += whole;
      this.edges += 2 * whole;
      this.highTicks += (wave.riseTime(last) - this.lastRise) * wave.duty;
      this.lastRise = wave.riseTime(last);
    }
    if (wave.fallTime(last) < end) this.addLevel(wave.fallTime(last), 0);
  }
}
