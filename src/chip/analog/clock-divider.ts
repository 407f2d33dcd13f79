import { EdgeCounter } from '../../sim/edge-counter.ts';
import type { Listener } from '../../sim/listeners.ts';
import type { Net } from '../../sim/net.ts';
import { NEVER } from '../../sim/time.ts';
import { Wave } from '../../sim/wave.ts';

/** Counts a net's rises, and holds its output high for the first `high` counts of every `period`. */
export class ClockDivider {
  private readonly rises: EdgeCounter;
  private period = 4;
  private high = 2;
  /** The count at which it last started over. */
  private origin = 0;
  /** Copies, which stay as they were until `beforeChange` has returned: the count is `offset` plus the wave's cycle. */
  private wave: Wave | null = null;
  private offset = 0;

  /** The two listeners hear of everything but the rises of a steady wave. */
  constructor(
    readonly output: Net,
    private readonly beforeChange: Listener | null = null,
    private readonly afterChange: Listener | null = null,
  ) {
    const update = (): void => this.update();
    this.rises = new EdgeCounter(output.scheduler, update, update);
  }

  get source(): Net | null {
    return this.rises.net;
  }

  /** Whether its source is a steady wave. */
  get steady(): boolean {
    return this.wave !== null;
  }

  get count(): number {
    return this.countAt(this.output.scheduler.now);
  }

  /** For any time since the last change. */
  countAt(time: number): number {
    return this.wave === null ? this.offset : this.offset + this.wave.cycleAt(time);
  }

  /** When a count that is still to come will be reached, as far as can be known. */
  timeOf(count: number): number {
    return this.wave === null ? NEVER : this.wave.riseTime(count - this.offset);
  }

  select(source: Net | null, period = this.period, high = this.high): void {
    if (source === this.source && period === this.period && high === this.high) return;
    this.period = period;
    this.high = high;
    this.rises.select(source);
    this.update();
  }

  /** Goes to the start of a period: back if the output is still high, and otherwise forward. */
  restart(): void {
    const into = this.count % this.period;
    this.origin += into < this.high ? into : into - this.period;
    this.update();
  }

  /** Starts a period with the source's next rise. */
  startAtNextRise(): void {
    this.origin = this.rises.count + 1 - this.period;
    this.update();
  }

  private update(): void {
    const { rises, period, high, output } = this;
    this.beforeChange?.();
    const { wave } = rises;
    const count = rises.count - this.origin;
    this.wave = wave;
    this.offset = count - (wave?.cycleAt(output.scheduler.now) ?? 0);
    rises.ringAt(wave === null ? rises.count + 1 : NEVER);
    if (rises.net === null) output.set(0);
    else if (wave === null || high === period) output.set(Number(count % period < high));
    else output.describe(new Wave(wave.base, wave.riseStep(-this.offset), wave.period * period, wave.period * high));
    this.afterChange?.();
  }
}
