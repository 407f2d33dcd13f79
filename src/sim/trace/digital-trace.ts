import { NEVER } from '../time.ts';
import { Timebase, Wave } from '../wave.ts';
import type { Budget } from './budget.ts';
import { Series } from './series.ts';
import type { Steps, WaveSpan } from './steps.ts';

const STATE_BITS = 12;
const WAVE_BITS = 8;
const NUMBERS_PER_WAVE = 7;
/** The state that stands for a wave, whose numbers are in the other series under the same time. */
const WAVE = 0xff;
const NOTHING = -1;

/** The history of a value below 255. A steady wave is one entry, however long it lasts. */
export class DigitalTrace implements Steps {
  private readonly states: Series<Uint8Array>;
  private readonly waves: Series<Float64Array>;
  private lastState = NOTHING;
  /** The wave last rebuilt from its numbers, and the time of its entry. */
  private rebuilt: Wave | null = null;
  private rebuiltFrom = -1;

  constructor(budget: Budget) {
    this.states = new Series(budget, STATE_BITS, Uint8Array, 1 << STATE_BITS);
    this.waves = new Series(budget, WAVE_BITS, Float64Array, NUMBERS_PER_WAVE << WAVE_BITS);
  }

  get start(): number {
    return Math.max(this.states.timeAt(0), this.waves.droppedBefore);
  }

  /** Of several changes in one tick only the outcome is kept. */
  append(time: number, value: number): void {
    const { states } = this;
    if (time === states.lastTime) this.takeBack();
    if (value === this.lastState) return;
    const slot = states.push(time);
    states.tail.values[slot] = this.lastState = value;
  }

  appendWave(time: number, wave: Wave): void {
    const { states, waves } = this;
    if (time === states.lastTime) this.takeBack();
    if (this.lastState === WAVE && this.continuesLastWave(wave)) return;
    const at = waves.push(time) * NUMBERS_PER_WAVE;
    const { values } = waves.tail;
    values[at] = wave.base.startTick;
    values[at + 1] = wave.base.startStep;
    values[at + 2] = wave.base.ticksPerStep;
    values[at + 3] = wave.origin;
    values[at + 4] = wave.period;
    values[at + 5] = wave.high;
    values[at + 6] = wave.base.grid;
    const slot = states.push(time);
    states.tail.values[slot] = this.lastState = WAVE;
  }

  valueAt(time: number): number {
    const known = Math.max(time, this.start);
    return known === NEVER ? 0 : this.valueOf(this.states.indexAt(known), known);
  }

  nextEdge(time: number): number {
    const { states } = this;
    let from = Math.max(time, this.start);
    if (from === NEVER) return NEVER;
    let index = states.indexAt(from);
    const value = this.valueOf(index, from);
    for (;;) {
      const end = states.timeAt(index + 1);
      const edge = this.waveOf(index)?.nextEdge(from) ?? NEVER;
      if (edge < end) return edge;
      if (end === NEVER || this.valueOf(++index, end) !== value) return end;
      from = end;
    }
  }

  lastEdge(time: number): number {
    const { states, start } = this;
    if (time <= start) return -NEVER;
    let to = time;
    let index = states.indexAt(to);
    const value = this.valueOf(index, to);
    for (;;) {
      const from = Math.max(states.timeAt(index), start);
      const wave = this.waveOf(index);
      const edge = wave === null ? -NEVER : value ? wave.riseTime(wave.cycleAt(to)) : wave.fallTime(wave.cycleAt(to));
      if (edge > from) return edge;
      if (from === start) return -NEVER;
      to = from - 1;
      if (this.valueOf(--index, to) !== value) return from;
    }
  }

  waveAt(time: number): WaveSpan | null {
    if (time < this.start) return null;
    const index = this.states.indexAt(time);
    const wave = this.waveOf(index);
    return wave && { wave, from: Math.max(this.states.timeAt(index), this.start), to: this.states.timeAt(index + 1) };
  }

  cutAfter(time: number): void {
    const keep = time < this.start ? -1 : time;
    this.states.cutAfter(keep);
    this.waves.cutAfter(keep);
    this.shortened();
  }

  forgetBefore(time: number): void {
    this.states.forgetBefore(time);
    this.waves.forgetBefore(time);
  }

  release(): void {
    this.states.release();
    this.waves.release();
  }

  private takeBack(): void {
    if (this.lastState === WAVE) this.waves.shorten(this.waves.length - 1);
    this.states.shorten(this.states.length - 1);
    this.shortened();
  }

  private shortened(): void {
    const { states } = this;
    this.lastState = states.length === 0 ? NOTHING : states.valueAt(states.length - 1);
    this.rebuiltFrom = -1;
  }

  private continuesLastWave({ base, origin, period, high }: Wave): boolean {
    const { waves } = this;
    if (waves.length === 0) return false;
    const { values } = waves.tail;
    const at = waves.slotOf(waves.length - 1) * NUMBERS_PER_WAVE;
    const sameBase =
      values[at] === base.startTick &&
      values[at + 1] === base.startStep &&
      values[at + 2] === base.ticksPerStep &&
      values[at + 6] === base.grid;
    return sameBase && values[at + 4] === period && values[at + 5] === high && (values[at + 3] - origin) % period === 0;
  }

  private valueOf(index: number, time: number): number {
    const state = this.states.valueAt(index);
    return state === WAVE ? this.waveOf(index)!.levelAt(time) : state;
  }

  private waveOf(index: number): Wave | null {
    const { states, waves } = this;
    if (states.valueAt(index) !== WAVE) return null;
    const from = states.timeAt(index);
    if (from === this.rebuiltFrom) return this.rebuilt;
    const entry = waves.indexAt(from);
    const { values } = waves.chunkOf(entry);
    const at = waves.slotOf(entry) * NUMBERS_PER_WAVE;
    const base = new Timebase(values[at], values[at + 1], values[at + 2], values[at + 6]);
    this.rebuiltFrom = from;
    return (this.rebuilt = new Wave(base, values[at + 3], values[at + 4], values[at + 5]));
  }
}
