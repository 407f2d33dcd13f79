import type { Chip } from '../../chip/chip.ts';
import { Budget } from '../../sim/trace/budget.ts';
import { Channel } from './channel.ts';
import type { Signal } from './signals.ts';

export const MEGABYTE = 1 << 20;
/** All that a lab keeps of its past: traces and checkpoints. */
export const HISTORY_BYTES = 256 * MEGABYTE;
export const CHECKPOINT_BYTES = 64 * MEGABYTE;

/** The traces of a chip's signals. It costs nothing until a signal is watched. */
export class Recording {
  readonly budget: Budget;

  private readonly channels = new Map<string, Channel>();
  private furthest = 0;

  constructor(
    readonly chip: Chip,
    limitBytes = HISTORY_BYTES - CHECKPOINT_BYTES,
  ) {
    this.budget = new Budget(limitBytes);
  }

  /** The last tick recorded, which is after the present when the lab has gone back. */
  get end(): number {
    return Math.max(this.furthest, this.chip.now);
  }

  get all(): Channel[] {
    return [...this.channels.values()];
  }

  /** Records a signal from now on, unless it is being recorded already. */
  watch(signal: Signal): Channel {
    let channel = this.channels.get(signal.id);
    if (channel) return channel;
    this.channels.set(signal.id, (channel = new Channel(this.chip, signal, this.budget)));
    channel.connect();
    return channel;
  }

  /** Stops recording a signal, and frees its trace. */
  forget(channel: Channel): void {
    channel.disconnect();
    channel.trace.release();
    this.channels.delete(channel.signal.id);
  }

  /**
   * Wraps a restore and its replay, which must not pass `end`. The probes are out meanwhile, so the replay is quick.
   * Afterwards the recorded future stays, and running through it again adds nothing.
   */
  whileTravelling<T>(travel: () => T): T {
    this.furthest = this.end;
    for (const channel of this.channels.values()) channel.disconnect();
    try {
      return travel();
    } finally {
      for (const channel of this.channels.values()) channel.connect();
    }
  }

  /** Drops the recorded future. Call it before a new input changes the past. */
  cutOff(): void {
    if (this.furthest <= this.chip.now) return;
    this.furthest = this.chip.now;
    this.budget.droppedBefore = Math.min(this.budget.droppedBefore, this.chip.now);
    for (const channel of this.channels.values()) channel.cutOff();
  }
}
