import { EdgeCounter } from '../../../sim/edge-counter.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { NEVER } from '../../../sim/time.ts';
import { INPUT_LAG, type Lines } from './lines.ts';

/** In sample clocks: from the command to a Start, and how much shorter than half a bit its SDA leads SCL. */
const START_DELAY = 5;
const START_SHORTFALL = 2;

/** What the pacer is waiting out. While `rising` it waits for SCL itself, which others may be holding low. */
type Phase = 'idle' | 'before start' | 'start' | 'low' | 'stalled' | 'rising' | 'high';

/** Times the lines: a master's clock pulses, Starts and Stops, and anyone's release of SCL after a stall. */
export class Pacer {
  /** Sample clocks in half a bit. */
  half = 8;
  /** What a master makes of the coming high of SCL. */
  next: 'bit' | 'restart' | 'stop' = 'bit';

  private phase: Phase = 'idle';
  private clocking = false;
  private readonly timer: EdgeCounter;

  constructor(
    scheduler: Scheduler,
    private readonly lines: Lines,
  ) {
    this.timer = new EdgeCounter(scheduler, () => this.expire()).select(lines.sampleClock);
  }

  get idle(): boolean {
    return this.phase === 'idle';
  }

  /** The Start on the bus is this block's own. */
  get starting(): boolean {
    return this.phase === 'start';
  }

  start(): void {
    this.clocking = true;
    this.wait('before start', START_DELAY);
  }

  /** Lets go of both lines. */
  quit(): void {
    this.clocking = false;
    this.wait('idle', NEVER);
    this.lines.scl.output.set(1);
    this.lines.sda.output.set(1);
  }

  stall(): void {
    this.lines.scl.output.set(0);
    this.wait('stalled', NEVER);
  }

  /** Ends a stall, leaving SDA time to settle. */
  proceed(): void {
    this.wait('low', this.half - INPUT_LAG);
  }

  clockRose(): void {
    if (this.phase === 'rising') this.wait('high', this.half - INPUT_LAG);
  }

  /** A faster master ends the high for everyone. */
  clockFell(): void {
    if (this.phase === 'high' || this.phase === 'start') this.pullClock(this.half - INPUT_LAG);
  }

  private wait(phase: Phase, samples: number): void {
    this.phase = phase;
    this.timer.ringAfter(samples);
  }

  private pullClock(samples: number): void {
    this.next = 'bit';
    this.lines.scl.output.set(0);
    this.wait('low', samples);
  }

  private expire(): void {
    const { phase, lines } = this;
    if (phase === 'low') {
      this.phase = this.clocking ? 'rising' : 'idle';
      lines.scl.output.set(1);
    } else if (phase === 'before start' || (phase === 'high' && this.next === 'restart')) {
      lines.sda.output.set(0);
      this.wait('start', this.half - START_SHORTFALL);
    } else if (phase === 'high' && this.next === 'stop') this.quit();
    else this.pullClock(this.half);
  }
}
