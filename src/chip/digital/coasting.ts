import type { EdgeCounter } from '../../sim/edge-counter.ts';
import type { LateEdges, LateReader } from '../../sim/net.ts';
import type { Wave } from '../../sim/wave.ts';

/**
 * Counts the clocks that find a data input high, from edges that are reported late. A Counter on a modulator's bit
 * stream, as in most incremental ADCs, then needs no task for each bit, and the modulator may stay lazy.
 */
export class Coasting implements LateReader {
  /** Null while it is not in use. */
  source: LateEdges | null = null;

  private wave: Wave | null = null;
  private offset = 0;
  private invert = 0;
  private level = 0;
  /** A block sees its data a tick late: up to this tick, clocks still find the level that was there before. */
  private lateUntil = -1;
  private lateLevel = 0;
  private countedTo = 0;
  private enabled = 0;

  constructor(private readonly clocks: EdgeCounter) {}

  /** The clock must be a steady wave, and `stop` must follow any change of it. */
  start(source: LateEdges, invert: number): void {
    const { count, wave, net } = this.clocks;
    this.source = source;
    this.wave = wave;
    this.offset = count - wave!.cycleAt(net!.scheduler.now);
    this.invert = invert;
    this.countedTo = count;
    this.enabled = 0;
    this.lateUntil = -1;
    this.level = source.subscribe(this) ^ invert;
  }

  stop(): void {
    this.source?.unsubscribe(this);
    this.source = null;
  }

  edge(level: number, time: number, now: number): void {
    if (time >= this.lateUntil) {
      this.countTo(this.offset + this.wave!.cycleAt(Math.min(time + 1, now)), this.level);
      this.lateUntil = time + 1;
      this.lateLevel = this.level;
    }
    this.level = level ^ this.invert;
  }

  /** The clocks that have found the input high since the last call. */
  take(): number {
    this.source!.catchUp();
    const { count, net } = this.clocks;
    this.countTo(count, net!.scheduler.now > this.lateUntil ? this.level : this.lateLevel);
    const { enabled } = this;
    this.enabled = 0;
    return enabled;
  }

  private countTo(count: number, level: number): void {
    this.enabled += level * (count - this.countedTo);
    this.countedTo = count;
  }
}
