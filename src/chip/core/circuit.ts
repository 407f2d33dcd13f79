import type { Netlist } from '../../sim/netlist.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import type { Warnings } from '../../sim/warnings.ts';
import type { PartSpec } from '../catalog/parts.ts';
import type { Interrupts } from './interrupts.ts';
import type { RegisterMap } from './register-map.ts';

/** What every model is built on. Models meet each other through nets and registers. */
export interface Circuit {
  readonly part: PartSpec;
  readonly scheduler: Scheduler;
  readonly nets: Netlist;
  readonly registers: RegisterMap;
  readonly interrupts: Interrupts;
  readonly warnings: Warnings;
}
