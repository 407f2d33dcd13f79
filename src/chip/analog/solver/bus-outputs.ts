import type { LateEdges, LateReader, Net } from '../../../sim/net.ts';
import { outside } from '../../../sim/outside.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import type { Circuit } from '../../core/circuit.ts';
import type { Interrupt } from '../../core/interrupts.ts';
import { withBit, type ComparatorBuses } from './comparator-buses.ts';

/** Offers one column's ACMP to decimators and counters that can take its edges late. */
class LateComparator implements LateEdges {
  readers: readonly LateReader[] = [];

  constructor(
    private readonly buses: ComparatorBuses,
    private readonly column: number,
    readonly catchUp: () => void,
  ) {}

  get sampled(): boolean {
    const { switchedDrivers } = this.buses;
    return (((switchedDrivers | (switchedDrivers >> 4)) >> this.column) & 1) === 1;
  }

  subscribe(reader: LateReader): number {
    this.catchUp();
    this.readers = [...this.readers, reader];
    return (this.buses.acmp >> this.column) & 1;
  }

  unsubscribe(reader: LateReader): void {
    this.readers = this.readers.filter((other) => other !== reader);
  }
}

/** Where the comparator buses leave the analog system: nets, interrupts and decimators. */
export class BusOutputs {
  /** ACMP0 to ACMP3, and then each column's CBUS. */
  readonly nets: readonly (Net | undefined)[];
  /** A bit for each of `nets` that the circuit listens to. */
  listened = 0;
  /** The columns whose interrupt is the rise of ACMP. */
  interrupting = 0;

  private readonly scheduler: Scheduler;
  private readonly late: readonly LateComparator[];
  private readonly interrupts: readonly Interrupt[];
  private readonly probed = outside({ nets: 0 });
  private levels = 0;
  /** What the nets show, and the interrupts that are yet to be posted. */
  private shown = 0;
  private risen = 0;

  constructor(
    { part, nets, interrupts, scheduler }: Circuit,
    private readonly buses: ComparatorBuses,
    catchUp: () => void,
  ) {
    const each = (name: (column: number) => string): (Net | undefined)[] =>
      [0, 1, 2, 3].map((column) => (column < part.analogColumns ? nets.get(name(column)) : undefined));
    this.nets = [...each((column) => `ACMP${column}`), ...each((column) => `CBUS${column}`)];
    this.scheduler = scheduler;
    this.late = [0, 1, 2, 3].map((column) => new LateComparator(buses, column, catchUp));
    for (let column = 0; column < part.analogColumns; column++) this.nets[column]!.lateEdges = this.late[column];
    this.interrupts = [0, 1, 2, 3].map((column) => interrupts.source(`Analog${column}`));
  }

  /** Whether a net that is listened to is out of date. */
  get stale(): boolean {
    return ((this.levels ^ this.shown) & this.listened) !== 0;
  }

  /** Like `listened`, with the ACMPs whose interrupt is unmasked. */
  get heard(): number {
    let heard = this.listened;
    for (let columns = this.interrupting, column = 0; columns !== 0; columns >>= 1, column++)
      if (columns & 1 && this.interrupts[column].unmasked) heard |= 1 << column;
    return heard;
  }

  /** True if the listeners have changed, and not only the probes. */
  countAudience(): boolean {
    const before = this.listened;
    this.nets.forEach((net, bit) => {
      this.listened = withBit(this.listened, bit, net?.listened === true);
      this.probed.nets = withBit(this.probed.nets, bit, net?.probed === true);
    });
    return this.listened !== before;
  }

  /** The buses have changed at this time, which may be past. */
  record(time: number): void {
    const { acmp, cbus } = this.buses;
    const levels = acmp | (cbus << 4);
    const changed = levels ^ this.levels;
    this.levels = levels;
    this.risen |= changed & acmp & this.interrupting;
    for (let columns = changed & 0b1111, column = 0; columns !== 0; columns >>= 1, column++) {
      if ((columns & 1) === 0) continue;
      const { readers } = this.late[column];
      for (let i = 0; i < readers.length; i++) readers[i].edge((acmp >> column) & 1, time, this.scheduler.now);
    }
    if (changed & this.probed.nets) this.show(this.probed.nets & ~this.listened, time);
  }

  /** Posts the interrupts, and updates the nets that nothing in the circuit would notice. */
  flush(now: number): void {
    this.show(~this.listened, now);
    for (let column = 0; this.risen !== 0; this.risen >>= 1, column++)
      if (this.risen & 1) this.interrupts[column].post();
  }

  publish(): void {
    for (let bit = 0; (this.levels ^ this.shown) >> bit !== 0; bit++) {
      if ((((this.levels ^ this.shown) >> bit) & 1) === 0) continue;
      this.shown ^= 1 << bit;
      this.nets[bit]?.set((this.shown >> bit) & 1);
    }
  }

  private show(nets: number, time: number): void {
    const changed = (this.levels ^ this.shown) & nets;
    this.shown ^= changed;
    for (let bit = 0; changed >> bit !== 0; bit++) {
      const net = this.nets[bit];
      if ((changed >> bit) & 1 && net) net.setLate((this.shown >> bit) & 1, time);
    }
  }
}
