import { toTicks } from '../../sim/time.ts';
import { copyBytes, type Copy } from './copier.ts';

export interface Checkpoint {
  readonly time: number;
  /** How many inputs had been applied. */
  readonly inputs: number;
  /** The computer's milliseconds that the run had taken. The difference between two is what a replay costs. */
  readonly work: number;
  readonly copy: Copy;
}

/** This much of the past stays reachable, however tight the memory. */
const KEPT_TICKS = toTicks(60);

/** Checkpoints in order of time, within a memory budget. */
export class Checkpoints {
  /** An estimate. */
  bytes = 0;

  /** Each with the memory that it adds to the one before. */
  private readonly list: { checkpoint: Checkpoint; bytes: number }[] = [];

  constructor(private readonly budgetBytes: number) {}

  get oldest(): Checkpoint {
    return this.list[0].checkpoint;
  }

  /** The last one at or before that time, or else the oldest. */
  at(time: number): Checkpoint {
    return this.list[Math.max(this.indexAt(time), 0)].checkpoint;
  }

  add(checkpoint: Checkpoint): void {
    const index = this.indexAt(checkpoint.time) + 1;
    this.list.splice(index, 0, { checkpoint, bytes: 0 });
    this.weigh(index);
    this.weigh(index + 1);
  }

  dropAfter(time: number): void {
    while (this.list.at(-1)!.checkpoint.time > time) this.remove(this.list.length - 1);
  }

  /** Drops what is more than a minute before `now` first, and then thins the rest out where they are densest. */
  fitBudget(now: number): void {
    const { list } = this;
    while (this.bytes > this.budgetBytes && list.length > 2)
      this.remove(list[1].checkpoint.time <= now - KEPT_TICKS ? 0 : this.leastMissed());
  }

  private indexAt(time: number): number {
    return this.list.findLastIndex(({ checkpoint }) => checkpoint.time <= time);
  }

  private leastMissed(): number {
    const { list } = this;
    const gap = (index: number): number => list[index + 1].checkpoint.work - list[index - 1].checkpoint.work;
    let best = 1;
    for (let index = 2; index < list.length - 1; index++) if (gap(index) < gap(best)) best = index;
    return best;
  }

  private remove(index: number): void {
    this.bytes -= this.list.splice(index, 1)[0].bytes;
    this.weigh(index);
  }

  private weigh(index: number): void {
    const entry = this.list.at(index);
    if (!entry) return;
    this.bytes -= entry.bytes;
    entry.bytes = copyBytes(entry.checkpoint.copy, this.list[index - 1]?.checkpoint.copy);
    this.bytes += entry.bytes;
  }
}
