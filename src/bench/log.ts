import { outside } from '../sim/outside.ts';

const CHUNK = 1024;
const MOST_CHUNKS = 256;

/** A reader's place, with a sum of all that came before it. */
export interface LogMark {
  readonly count: number;
  readonly checksum: number;
}

export interface LogNews {
  /** The number of the first entry. */
  readonly from: number;
  readonly entries: number[];
  /** Whether they follow on from the mark that was given. If not, the reader must start again with them. */
  readonly follows: boolean;
  readonly mark: LogMark;
}

function weigh(entry: number, index: number): number {
  return Math.imul(entry + 1, Math.imul(index + 1, 0x9e3779b1) | 1);
}

/** The latest quarter of a million entries of a stream of bytes, numbered from its beginning. */
export class Log {
  /** Of all entries there have ever been. */
  count = 0;

  private checksum = 0;
  /** A full chunk never changes, so checkpoints share it. */
  private full: readonly Uint16Array[] = Object.freeze([]);
  private readonly tail = new Uint16Array(CHUNK);

  /** The number of the oldest entry that is still kept. */
  get first(): number {
    return this.count - (this.count % CHUNK) - this.full.length * CHUNK;
  }

  push(entry: number): void {
    this.checksum = (this.checksum + weigh(entry, this.count)) | 0;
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

  /** What has come since the mark, or the last `most` entries if that is more, or if time has gone another way. */
  news(mark: LogMark | null, most: number): LogNews {
    const { count, checksum } = this;
    const oldest = Math.max(count - most, this.first);
    if (mark !== null && mark.count >= oldest && mark.count <= count) {
      const entries = this.since(mark.count);
      const sum = entries.reduce((total, entry, i) => (total + weigh(entry, mark.count + i)) | 0, mark.checksum);
      if (sum === checksum) return { from: mark.count, entries, follows: true, mark: { count, checksum } };
    }
    return { from: oldest, entries: this.since(oldest), follows: false, mark: { count, checksum } };
  }
}
