import type { Chip, ChipOptions } from '../chip/chip.ts';
import { Machine, type Input } from './machine.ts';

/** A machine with its instruments: what the page's worker, the command line and the library all run. */
export class Lab {
  readonly machine: Machine;

  constructor(options: ChipOptions) {
    this.machine = new Machine(options);
  }

  get chip(): Chip {
    return this.machine.chip;
  }

  /** In ticks. */
  get now(): number {
    return this.chip.now;
  }

  apply(input: Input): void {
    this.machine.apply(input);
  }

  /** Ends early if something stops the scheduler. */
  runUntil(time: number): void {
    this.chip.runUntil(time);
  }
}
