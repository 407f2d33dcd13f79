import type { Pin } from '../sim/pin.ts';
import type { Scheduler } from '../sim/scheduler.ts';
import type { Warnings } from '../sim/warnings.ts';

/** All that the bench knows of the chip. */
export interface Socket {
  readonly scheduler: Scheduler;
  readonly warnings: Warnings;
  /** By any spelling of its name. Throws if the package has no such pin. */
  pin(name: string): Pin;
}

/** What is wired to the pins. */
export class Bench {
  constructor(readonly socket: Socket) {}
}
