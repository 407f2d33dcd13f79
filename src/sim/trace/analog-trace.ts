import { NEVER } from '../time.ts';
import type { Budget } from './budget.ts';
import { Series } from './series.ts';

/*
 * A chunk's values are its samples and then a pyramid over them. Each node of the pyramid sums up 16 nodes of the level
 * below as their minimum, maximum, mean and mean square. It is built when the chunk is full.
 */
const FAN_BITS = 4;
const FAN = 1 << FAN_BITS;
const LEVELS = 3;
const CHUNK_BITS = FAN_BITS * LEVELS;
const SAMPLES = 1 << CHUNK_BITS;
const NODE_NUMBERS = 4;
/** Where each level starts in a chunk's values, and last where they end. */
const LEVEL_STARTS = [0, SAMPLES];
for (let level = 1; level <= LEVELS; level++)
  LEVEL_STARTS.push(LEVEL_STARTS[level] + (SAMPLES >> (FAN_BITS * level)) * NODE_NUMBERS);

/** What a voltage did over some time. The integrals are in volts, or volts squared, times ticks. */
class Summary {
  min = Infinity;
  max = -Infinity;
  integral = 0;
  squareIntegral = 0;

  clear(): void {
    this.set(Infinity, -Infinity, 0, 0);
  }

  set(min: number, max: number, integral: number, squareIntegral: number): void {
    this.min = min;
    this.max = max;
    this.integral = integral;
    this.squareIntegral = squareIntegral;
  }

  add(volts: number, ticks: number): void {
    if (volts < this.min) this.min = volts;
    if (volts > this.max) this.max = volts;
    this.integral += volts * ticks;
    this.squareIntegral += volts * volts * ticks;
  }
}

/** The history of a voltage. Each sample holds until the next; NaN is a stretch with no voltage to show. */
export class AnalogTrace {
  private readonly samples: Series<Float32Array>;
  private readonly scratch = new Summary();
  private lastVolts = NaN;

  constructor(budget: Budget) {
    this.samples = new Series(budget, CHUNK_BITS, Float32Array, LEVEL_STARTS[LEVELS + 1]);
  }

  /** Nothing is known before this tick. */
  get start(): number {
    return this.samples.timeAt(0);
  }

  append(time: number, volts: number): void {
    const { samples } = this;
    if (time === samples.lastTime) this.shorten(samples.length - 1);
    const rounded = Math.fround(volts);
    if (rounded === this.lastVolts || (Number.isNaN(rounded) && Number.isNaN(this.lastVolts))) return;
    const slot = samples.push(time);
    samples.tail.values[slot] = this.lastVolts = rounded;
    if (slot === 0 && samples.chunks.length > 1) this.buildPyramid(samples.length - 1 - SAMPLES);
  }

  valueAt(time: number): number {
    const index = this.samples.indexAt(time);
    return index < 0 ? NaN : this.samples.valueAt(index);
  }

  /** The first sample after `time`, or `NEVER`. */
  nextEdge(time: number): number {
    return this.samples.timeAt(this.samples.indexAt(time) + 1);
  }

  /** The last sample at or before `time`, or `-NEVER`. */
  lastEdge(time: number): number {
    const index = this.samples.indexAt(time);
    return index < 0 ? -NEVER : this.samples.timeAt(index);
  }

  /** Sums up the ticks from `from` to just before `to`. The result is good until the next call. */
  summarise(from: number, to: number): Summary {
    const { samples, scratch } = this;
    scratch.clear();
    const first = Math.max(samples.indexAt(from), 0);
    const last = samples.indexAt(to - 1);
    if (last < first) return scratch;
    scratch.add(
      samples.valueAt(first),
      Math.min(samples.timeAt(first + 1), to) - Math.max(samples.timeAt(first), from),
    );
    for (let index = first + 1; index < last;) {
      const level = this.widestNode(index, last - index);
      const shift = FAN_BITS * level;
      // As far as the next node of the level above, or the end.
      const count = level === LEVELS ? 1 : Math.min(FAN - ((index >> shift) & (FAN - 1)), (last - index) >> shift);
      this.addNodes(level, index, count);
      index += count << shift;
    }
    if (last > first) scratch.add(samples.valueAt(last), to - samples.timeAt(last));
    return scratch;
  }

  /**
   * From the sample that holds at `time`, looks forwards or backwards for one that is above a threshold, or else not
   * above it. Gives its tick, or `NEVER` with the sign of the direction.
   */
  find(time: number, direction: 1 | -1, threshold: number, above: boolean): number {
    const { samples, scratch } = this;
    const { length } = samples;
    let index = direction > 0 ? Math.max(samples.indexAt(time), 0) : samples.indexAt(time);
    let highest = LEVELS;
    while (index >= 0 && index < length) {
      const aligned = direction > 0 ? index : index + 1;
      const level = samples.chunkOf(index) === samples.tail ? 0 : Math.min(alignment(aligned), highest);
      const size = 1 << (FAN_BITS * level);
      scratch.clear();
      this.addNodes(level, direction > 0 ? index : aligned - size, 1);
      if (!(above ? scratch.max > threshold : scratch.min <= threshold)) index += direction * size;
      else if (level === 0) return samples.timeAt(index);
      else highest = level - 1;
    }
    return direction * NEVER;
  }

  cutAfter(time: number): void {
    this.shorten(this.samples.indexAt(time) + 1);
  }

  forgetBefore(time: number): void {
    this.samples.forgetBefore(time);
  }

  release(): void {
    this.samples.release();
  }

  private shorten(length: number): void {
    this.samples.shorten(length);
    this.lastVolts = length === 0 ? NaN : this.samples.valueAt(length - 1);
  }

  /** The highest level with a node that starts at this sample and covers no more than `most`. */
  private widestNode(index: number, most: number): number {
    if (this.samples.chunkOf(index) === this.samples.tail) return 0;
    let level = alignment(index);
    while (1 << (FAN_BITS * level) > most) level--;
    return level;
  }

  /** Adds neighbouring nodes of one chunk, starting at this sample. */
  private addNodes(level: number, index: number, count: number): void {
    const { samples, scratch } = this;
    const { times, values } = samples.chunkOf(index);
    const size = 1 << (FAN_BITS * level);
    const end = samples.timeAt(index + count * size);
    let slot = samples.slotOf(index);
    let at = nodeAt(level, slot);
    let { min, max, integral, squareIntegral } = scratch;
    for (let left = count; left > 0; left--, slot += size, at += NODE_NUMBERS) {
      const ticks = (left === 1 ? end : times[slot + size]) - times[slot];
      const volts = values[slot];
      const low = level === 0 ? volts : values[at];
      const high = level === 0 ? volts : values[at + 1];
      if (low < min) min = low;
      if (high > max) max = high;
      integral += ticks * (level === 0 ? volts : values[at + 2]);
      squareIntegral += ticks * (level === 0 ? volts * volts : values[at + 3]);
    }
    scratch.set(min, max, integral, squareIntegral);
  }

  /** Builds the pyramid of the full chunk that starts at this sample. */
  private buildPyramid(first: number): void {
    const { samples, scratch } = this;
    const { times, values } = samples.chunkOf(first);
    for (let level = 1; level <= LEVELS; level++) {
      const size = 1 << (FAN_BITS * level);
      for (let slot = 0; slot < SAMPLES; slot += size) {
        scratch.clear();
        this.addNodes(level - 1, first + slot, FAN);
        const ticks = samples.timeAt(first + slot + size) - times[slot];
        const at = nodeAt(level, slot);
        values[at] = scratch.min;
        values[at + 1] = scratch.max;
        values[at + 2] = scratch.integral / ticks;
        values[at + 3] = scratch.squareIntegral / ticks;
      }
    }
  }
}

function nodeAt(level: number, slot: number): number {
  return LEVEL_STARTS[level] + (slot >> (FAN_BITS * level)) * NODE_NUMBERS;
}

/** The highest level that has a boundary between nodes just before this sample. */
function alignment(index: number): number {
  const slot = index | SAMPLES;
  return Math.floor((31 - Math.clz32(slot & -slot)) / FAN_BITS);
}
