import type { Scheduler } from './scheduler.ts';

export interface Warning {
  /** What it is about, such as `fight:P1[0]`. Each key warns once. */
  readonly key: string;
  readonly message: string;
  /** In ticks. */
  readonly time: number;
  /** Where the program was. */
  readonly address: number;
}

/** Keeps wild firmware from filling the memory, or the user's screen. */
const MOST_WARNINGS = 200;

export class Warnings {
  readonly list: Warning[] = [];

  private readonly keys = new Set<string>();

  constructor(
    private readonly scheduler: Scheduler,
    private readonly address: () => number,
  ) {}

  add(key: string, message: string, address = this.address()): void {
    if (this.keys.has(key) || this.list.length > MOST_WARNINGS) return;
    this.keys.add(key);
    const text =
      this.list.length < MOST_WARNINGS ? message : `More than ${MOST_WARNINGS} warnings; the rest are left out.`;
    this.list.push(Object.freeze({ key, message: text, time: this.scheduler.now, address }));
  }
}
