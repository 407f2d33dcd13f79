import { NEVER } from '../time.ts';
import type { Budget, Tenant } from './budget.ts';

type Values = Uint8Array | Float32Array | Float64Array;

interface ValuesType<V extends Values> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number): V;
}

/** Two views of one buffer. */
interface Chunk<V extends Values> {
  readonly times: Float64Array<ArrayBuffer>;
  readonly values: V;
}

/** Entries in order of time, in chunks of typed arrays. Index 0 is the oldest entry that is still kept. */
export class Series<V extends Values> implements Tenant {
  readonly chunks: Chunk<V>[] = [];
  /** The chunk that holds the last entry. */
  tail!: Chunk<V>;
  lastTime = -1;
  oldestEnd = NEVER;
  /** Entries before this tick have been dropped; 0 if none have. */
  droppedBefore = 0;

  private readonly size: number;
  /** Entries in the tail; `size` while there is none. */
  private filled: number;
  /** Searches come in runs, so each starts where the last one ended. */
  private hint = 0;

  /** A chunk has `2 ** bits` entries, and that many values for them. */
  constructor(
    private readonly budget: Budget,
    private readonly bits: number,
    private readonly valuesType: ValuesType<V>,
    private readonly valuesPerChunk: number,
  ) {
    this.filled = this.size = 1 << bits;
    budget.tenants.add(this);
  }

  get length(): number {
    return ((this.chunks.length - 1) << this.bits) + this.filled;
  }

  /** Adds an entry, and gives its slot in the tail. */
  push(time: number): number {
    if (this.filled === this.size) this.grow(time);
    this.tail.times[this.filled] = this.lastTime = time;
    return this.filled++;
  }

  chunkOf(index: number): Chunk<V> {
    return this.chunks[index >> this.bits];
  }

  slotOf(index: number): number {
    return index & (this.size - 1);
  }

  /** `NEVER` past the last entry. */
  timeAt(index: number): number {
    return index < this.length ? this.chunkOf(index).times[this.slotOf(index)] : NEVER;
  }

  /** For a series with one value to an entry. */
  valueAt(index: number): number {
    return this.chunkOf(index).values[this.slotOf(index)];
  }

  /** The last entry at or before `time`, or -1. */
  indexAt(time: number): number {
    if (time >= this.lastTime) return this.length - 1;
    let low = Math.min(this.hint, this.length - 1);
    let high = low + 1;
    for (let step = 1; low >= 0 && this.timeAt(low) > time; step *= 2) {
      high = low;
      low = Math.max(low - step, -1);
    }
    for (let step = 1; this.timeAt(high) <= time; step *= 2) {
      low = high;
      high += step;
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.timeAt(middle) <= time) low = middle;
      else high = middle;
    }
    this.hint = Math.max(low, 0);
    return low;
  }

  /** Keeps the first `length` entries. */
  shorten(length: number): void {
    const chunks = (length + this.size - 1) >> this.bits;
    if (chunks < this.chunks.length) {
      for (const { times } of this.chunks.splice(chunks)) this.budget.giveBack(times.buffer);
      this.tail = this.chunks[chunks - 1];
      this.oldestEnd = this.timeAt(this.size);
    }
    this.filled = length - ((chunks - 1) << this.bits);
    this.lastTime = length === 0 ? -1 : this.timeAt(length - 1);
  }

  /** Forgets the entries after `time`. */
  cutAfter(time: number): void {
    this.shorten(this.indexAt(time) + 1);
    this.droppedBefore = Math.min(this.droppedBefore, time);
  }

  /** Forgets whole chunks that say nothing about `time` or later. */
  forgetBefore(time: number): void {
    while (this.oldestEnd <= time) this.dropOldest();
  }

  dropOldest(): void {
    this.budget.giveBack(this.chunks.shift()!.times.buffer);
    this.droppedBefore = this.oldestEnd;
    this.oldestEnd = this.timeAt(this.size);
  }

  release(): void {
    this.shorten(0);
    this.budget.tenants.delete(this);
  }

  private grow(time: number): void {
    const timeBytes = this.size * Float64Array.BYTES_PER_ELEMENT;
    const buffer = this.budget.take(timeBytes + this.valuesPerChunk * this.valuesType.BYTES_PER_ELEMENT);
    this.tail = { times: new Float64Array(buffer, 0, this.size), values: new this.valuesType(buffer, timeBytes) };
    if (this.chunks.push(this.tail) === 2) this.oldestEnd = time;
    this.filled = 0;
  }
}
