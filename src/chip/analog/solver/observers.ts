import type { Net } from '../../../sim/net.ts';
import { outside } from '../../../sim/outside.ts';
import { levelOf } from '../../../sim/pin.ts';
import { NEVER } from '../../../sim/time.ts';
import { firstTickWhen, nextSample, type VoltageProbe } from '../../../sim/voltage.ts';
import type { Cone, Network } from './network.ts';

/** A probe that is given a node's voltage, or a pin's net that is given its logic level. */
export type Observer = VoltageProbe | Net;

/** One node, and all who look at it. */
class Watch {
  probes: readonly VoltageProbe[] = [];
  nets: readonly Net[] = [];
  volts = NaN;
  changedAt = 0;
  /** How far it has looked, and when it must look next to draw a moving voltage. */
  lookedAt = 0;
  sampleAt = NEVER;
  /** Whether at the last look it was cut off from every switched-capacitor block and moving source. */
  idle = false;

  constructor(
    readonly node: number,
    public cone: Cone,
  ) {}

  /** A level that is on the move may change at any tick. */
  get drawAt(): number {
    return this.nets.length > 0 && this.sampleAt !== NEVER ? this.lookedAt : this.sampleAt;
  }
}

/** Everything that looks at nodes as time passes. It changes no state, and checkpoints leave it alone. */
export class Observers {
  any = false;
  /** `drawUntil` has nothing to do before this tick. */
  drawAt = NEVER;
  flushedAt = 0;

  private watches: readonly Watch[] = [];
  private network: Network | null = null;

  constructor(private readonly volts: Float64Array) {
    outside(this);
  }

  add(node: number, observer: Observer, network: Network, position: number, time: number): void {
    let watch = this.watches.find((candidate) => candidate.node === node);
    if (!watch) {
      watch = new Watch(node, network.coneOf(node));
      this.watches = [...this.watches, watch];
      this.any = true;
      this.network ??= network;
      this.sample(watch, position, time);
    }
    if (typeof observer === 'function') {
      watch.probes = [...watch.probes, observer];
      watch.cone.evaluate(position, time);
      observer(time, this.volts[node]);
    } else watch.nets = [...watch.nets, observer];
    watch.lookedAt = time;
    this.drawAt = Math.min(this.drawAt, watch.drawAt);
  }

  remove(node: number, observer: Observer): void {
    const without = <T>(list: readonly T[]): readonly T[] => {
      const index = list.findIndex((item) => item === observer);
      return index < 0 ? list : list.toSpliced(index, 1);
    };
    for (const watch of this.watches.filter((candidate) => candidate.node === node)) {
      watch.probes = without(watch.probes);
      watch.nets = without(watch.nets);
    }
    this.watches = this.watches.filter(({ probes, nets }) => probes.length + nets.length > 0);
    this.any = this.watches.length > 0;
    if (!this.any) this.network = null;
  }

  /** The chip has been put at another time. */
  startOver(network: Network, now: number): void {
    this.network = this.any ? network : null;
    this.drawAt = now + 1;
    for (const watch of this.watches)
      Object.assign(watch, {
        cone: network.coneOf(watch.node),
        changedAt: now,
        lookedAt: now,
        sampleAt: now + 1,
        idle: false,
      });
  }

  /** Draws the moving nodes up to `time`. Nothing else has happened since the last call. */
  drawUntil(position: number, time: number): void {
    const { watches } = this;
    if (time < this.drawAt) return;
    let drawAt = NEVER;
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      while (watch.sampleAt <= time) {
        this.findEdge(watch, position, watch.sampleAt);
        this.sample(watch, position, watch.sampleAt);
      }
      if (watch.sampleAt !== NEVER) this.findEdge(watch, position, time);
      drawAt = Math.min(drawAt, watch.drawAt);
    }
    this.drawAt = drawAt;
  }

  /** Whether all that depends on these columns has stayed the same since before that tick. */
  isFlatSince(columns: number, time: number): boolean {
    return this.watches.every(({ cone, changedAt }) => (cone.columns & columns) === 0 || changedAt < time);
  }

  /** These columns have moved on. */
  afterStep(columns: number, position: number, time: number): void {
    const { watches } = this;
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      if ((watch.cone.columns & columns) === 0) continue;
      if (!watch.idle || !watch.cone.programAt(position).idle) this.sample(watch, position, time);
    }
  }

  /** Anything may have changed. */
  afterEvent(network: Network, position: number, time: number): void {
    for (const watch of this.watches) {
      if (network !== this.network) {
        watch.cone = network.coneOf(watch.node);
        watch.changedAt = time;
      }
      this.sample(watch, position, time);
    }
    this.network = network;
  }

  private sample(watch: Watch, position: number, time: number): void {
    const { cone, probes, nets } = watch;
    const program = cone.programAt(position);
    program.runAt(time);
    const volts = this.volts[watch.node];
    watch.idle = program.idle;
    watch.lookedAt = time;
    watch.sampleAt = NEVER;
    if (program.moves) this.planSample(watch, time);
    if (volts !== watch.volts) {
      watch.volts = volts;
      watch.changedAt = time;
      for (let i = 0; i < probes.length; i++) probes[i](time, volts);
    }
    for (let i = 0; i < nets.length; i++) if (nets[i].level !== levelOf(volts)) nets[i].setLate(levelOf(volts), time);
  }

  private planSample(watch: Watch, time: number): void {
    for (const { source } of watch.cone.moving) watch.sampleAt = Math.min(watch.sampleAt, nextSample(source, time));
    this.drawAt = Math.min(this.drawAt, watch.drawAt);
  }

  private findEdge(watch: Watch, position: number, time: number): void {
    if (watch.nets.length === 0 || time <= watch.lookedAt) return;
    const { level } = watch.nets[0];
    const differs = (tick: number): boolean => {
      watch.cone.evaluate(position, tick);
      return levelOf(this.volts[watch.node]) !== level;
    };
    if (differs(time)) {
      const edge = firstTickWhen(differs, watch.lookedAt, time);
      for (const net of watch.nets) net.setLate(level ^ 1, edge);
    }
    watch.lookedAt = time;
  }
}
