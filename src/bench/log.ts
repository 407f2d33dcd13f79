import { outside } from '../sim/outside.ts';

const CHUNK = 1024;
const MOST_CHUNKS = 256;

/** The latest quarter of a million entries of a stream of bytes, numbered from its beginning. */
export class Log {
  /** Of all entries there have ever been. */
  count = 0;

  /** A full chunk never changes, so checkpoints share it. */
  private full: readonly Uint16Array[] = Object.freeze([]);
  private readonly tail = new Uint16Array(CHUNK);

  /** The number of the oldest entry that is still kept. */
  get first(): number {
    return this.count - (this.count % CHUNK) - this.full.length * CHUNK;
  }

  push(entry: number): void {
    this.tail[this.count++ % CHUNK] = entry;
    if (this.count % CHUNK === 0)
      this.full = Object.freeze([...this.full.slice(1 - MOST_CHUNKS), outside(this.tail.slice())]);
  }

  /** The entries from that number on, as far as they are kept. */
  since(from: number): number[] {
    const { first } = this;
    const entries: number[] = [];
    for (let index = Math.max(from - first, 0); index < this.count - first; index++)
      entries.push((this.full[Math.floor(index / CHUNK)] ?? this.tail)[index % CHUNK]);
    return entries;
  }
}
