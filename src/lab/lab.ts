import type { Chip, ChipOptions } from '../chip/chip.ts';
import type { Stop } from './debugger/breakpoints.ts';
import { Debugger } from './debugger/debugger.ts';
import { History, type HistoryOptions } from './history/history.ts';
import { Machine, type Input } from './machine.ts';
import { Recording } from './recording/recording.ts';

export interface Instruments {
  /** Keeps the past, so that the lab can go back. */
  history?: boolean | HistoryOptions;
}

/**
 * A machine with its instruments: what the page's worker, the command line and the library all run. An instrument
 * costs nothing until it is used. With a history, change the machine only through `apply` and `runUntil`.
 */
export class Lab {
  readonly machine: Machine;
  readonly recording: Recording;
  readonly history: History | null;
  readonly debugger: Debugger;

  constructor(options: ChipOptions, { history = false }: Instruments = {}) {
    this.machine = new Machine(options);
    this.recording = new Recording(this.chip);
    this.history = history ? new History(this.machine, this.recording, history === true ? {} : history) : null;
    this.debugger = new Debugger(this.chip, this.history);
  }

  get chip(): Chip {
    return this.machine.chip;
  }

  /** In ticks. */
  get now(): number {
    return this.chip.now;
  }

  /** In the past, this cuts off the future. */
  apply(input: Input): void {
    this.debugger.endSearch();
    (this.history ?? this.machine).apply(input);
    this.debugger.profile?.resume();
  }

  /** Null if it got to that tick, and otherwise why not. */
  runUntil(time: number): Stop | null {
    return this.debugger.runUntil(time);
  }
}
