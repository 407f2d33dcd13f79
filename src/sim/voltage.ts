import { Listeners } from './listeners.ts';
import { NEVER } from './time.ts';

/** A voltage that is a pure function of time, such as a sine or a recording. */
export interface VoltageSource {
  voltsAt(time: number): number;
  /** A tick after `time` up to which the voltage does not turn round; `NEVER` if it stays as it is. */
  monotonicUntil(time: number): number;
  /** Samples this many ticks apart draw it faithfully. */
  readonly sampleTicks: number;
}

/** Is given a voltage's history in order of time: each value holds until the next. */
export type VoltageProbe = (time: number, volts: number) => void;

/** A voltage that can be looked at: a pin, or a node inside the chip. */
export interface Voltage {
  readonly name: string;
  readonly volts: number;
  /**
   * Reports the present value at once, and then the changes. They may come late, but all have come when a run returns.
   * Checkpoints ignore probes, and probes change no result. Returns the probe's remover.
   */
  probe(probe: VoltageProbe): () => void;
}

/** A quantity that is set from outside and stays until it is set again: the supply, or the temperature. */
export class Setting {
  readonly beforeChange = new Listeners();
  readonly afterChange = new Listeners();

  constructor(public value: number) {}

  set(value: number): void {
    if (value === this.value) return;
    this.beforeChange.notify();
    this.value = value;
    this.afterChange.notify();
  }
}

/** The first tick after `time` at which the source has crossed the threshold or, failing that, may turn round. */
export function nextCrossingOrTurn(source: VoltageSource, threshold: number, time: number): number {
  const above = source.voltsAt(time) > threshold;
  const turn = source.monotonicUntil(time);
  const crossed = (tick: number): boolean => source.voltsAt(tick) > threshold !== above;
  return turn !== NEVER && crossed(turn) ? firstTickWhen(crossed, time, turn) : turn;
}

/** Bisects for the tick at which something comes true that is false at `early` and true at `late`. */
export function firstTickWhen(holds: (tick: number) => boolean, early: number, late: number): number {
  while (late - early > 1) {
    const middle = early + Math.floor((late - early) / 2);
    if (holds(middle)) late = middle;
    else early = middle;
  }
  return late;
}

/** When to look at a source next, so as to draw it. The times do not depend on when the drawing began. */
export function nextSample(source: VoltageSource, time: number): number {
  const turn = source.monotonicUntil(time);
  const grid = Math.ceil(source.sampleTicks);
  return turn === NEVER ? NEVER : Math.min(turn, (Math.floor(time / grid) + 1) * grid);
}
