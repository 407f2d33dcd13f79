import { Net } from './net.ts';
import type { Scheduler } from './scheduler.ts';

/** Nets by name. A net exists from its first mention, so its source and its listeners can be built in any order. */
export class Netlist {
  private readonly nets = new Map<string, Net>();

  constructor(private readonly scheduler: Scheduler) {}

  /** For building the circuit. */
  get(name: string): Net {
    let net = this.nets.get(name);
    if (!net) this.nets.set(name, (net = new Net(this.scheduler, name)));
    return net;
  }

  /** For looking into a finished one. */
  find(name: string): Net | undefined {
    return this.nets.get(name);
  }

  get all(): Net[] {
    return [...this.nets.values()];
  }
}
