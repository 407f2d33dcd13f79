import type { Net } from '../../../sim/net.ts';
import { outside } from '../../../sim/outside.ts';
import { levelOf } from '../../../sim/pin.ts';
import { NEVER } from '../../../sim/time.ts';
import { firstTickWhen, nextSample, type VoltageProbe } from '../../../sim/voltage.ts';
import type { Cone, Network } from './network.ts';

/** Sets a net that only probes are watching, and shows them the edge's own time. */
export function setLate(net: Net, level: number, time: number): void {
  const { scheduler } = net;
  const { now } = scheduler;
  scheduler.now = time;
  net.set(level);
  scheduler.now = now;
  // A probe may have stopped the run, which cannot end in the past.
  if (scheduler.limit < now) scheduler.limit = now;
}

/** Reports one node's voltage to a probe, or its logic level on a pin's net. */
export class Watch {
  cone!: Cone;
  sampleAt = NEVER;
  /** How far it has looked. */
  lookedAt = 0;
  reported = NaN;

  constructor(
    readonly node: number,
    readonly probe: VoltageProbe | null,
    readonly net: Net | null = null,
  ) {}
}

/** Everything that looks at nodes as time passes. It changes no state, and checkpoints leave it alone. */
export class Observers {
  any = false;
  /** When a node that depends on the phases was last seen to change. */
  changedAt = -NEVER;

  private watches: readonly Watch[] = [];
  private network: Network | null = null;

  constructor(private readonly volts: Float64Array) {
    outside(this);
  }

  add(watch: Watch, network: Network, position: number, time: number): void {
    this.watches = [...this.watches, watch];
    this.any = true;
    this.changedAt = time;
    this.network = network;
    watch.cone = network.coneOf(watch.node);
    this.sample(watch, position, time);
  }

  remove(watch: Watch): void {
    this.watches = this.watches.filter((other) => other !== watch);
    this.any = this.watches.length > 0;
  }

  /** Draws the moving nodes up to `time`. Nothing else has happened since the last call. */
  drawUntil(position: number, time: number): void {
    const { watches } = this;
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      while (watch.sampleAt <= time) {
        if (watch.net !== null) this.findEdge(watch, position, watch.sampleAt);
        this.sample(watch, position, watch.sampleAt);
      }
      if (watch.net !== null && watch.sampleAt !== NEVER) this.findEdge(watch, position, time);
    }
  }

  /** These columns have moved on. */
  afterStep(columns: number, position: number, time: number): void {
    const { watches } = this;
    for (let i = 0; i < watches.length; i++)
      if (watches[i].cone.columns & columns) this.sample(watches[i], position, time);
  }

  /** Anything may have changed. */
  afterEvent(network: Network, position: number, time: number): void {
    if (network !== this.network) {
      this.changedAt = time;
      for (const watch of this.watches) watch.cone = network.coneOf(watch.node);
    }
    this.network = network;
    for (const watch of this.watches) this.sample(watch, position, time);
  }

  private sample(watch: Watch, position: number, time: number): void {
    const { cone } = watch;
    cone.evaluate(position, time);
    const volts = this.volts[watch.node];
    watch.lookedAt = time;
    watch.sampleAt = NEVER;
    for (let i = 0; i < cone.moving.length; i++)
      watch.sampleAt = Math.min(watch.sampleAt, nextSample(cone.moving[i].source, time));
    if (volts === watch.reported) return;
    watch.reported = volts;
    if (cone.columns !== 0) this.changedAt = time;
    if (watch.probe !== null) watch.probe(time, volts);
    else if (levelOf(volts) !== watch.net!.level) setLate(watch.net!, levelOf(volts), time);
  }

  private findEdge(watch: Watch, position: number, time: number): void {
    if (time <= watch.lookedAt) return;
    const net = watch.net!;
    const differs = (tick: number): boolean => {
      watch.cone.evaluate(position, tick);
      return levelOf(this.volts[watch.node]) !== net.level;
    };
    if (differs(time)) setLate(net, net.level ^ 1, firstTickWhen(differs, watch.lookedAt, time));
    watch.lookedAt = time;
  }
}
