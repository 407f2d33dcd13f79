import { Listeners } from '../../../sim/listeners.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { NEVER } from '../../../sim/time.ts';
import type { Circuit } from '../../core/circuit.ts';
import { BusOutputs } from './bus-outputs.ts';
import { ComparatorBuses } from './comparator-buses.ts';
import { domainsOf, type Domain } from './domain.ts';
import { MOST_NODES, Sum, sameDefinition, type Definition } from './elements.ts';
import { Network } from './network.ts';
import { Observers, type Observer } from './observers.ts';
import type { ClockedColumn } from './phase-end.ts';
import { Publisher } from './publisher.ts';
import type { Tap } from './tap.ts';
import { Triggers, type Trigger } from './triggers.ts';

/**
 * Moves the analog system through time. Between events every node is a pure function of the time, so only events are
 * visited: the columns' steps, the edges of digital inputs and the crossings of comparators, in that order within a
 * tick. They are gone through late, when something is about to look or to change an input. A task wakes it only for
 * outputs that the rest of the chip listens to.
 */
export class Timeline {
  readonly volts = new Float64Array(MOST_NODES);
  readonly definitions = Array<Definition | null>(MOST_NODES).fill(null);
  readonly buses = new ComparatorBuses();
  readonly outputs: BusOutputs;
  /** The last chance to define nodes, with all the other changes made. */
  readonly beforeRewiring = new Listeners();
  columns: readonly ClockedColumn[] = [];

  private readonly scheduler: Scheduler;
  private readonly observers = new Observers(this.volts);
  private readonly publisher: Publisher;
  private network = new Network(this.definitions.slice(), this.volts);
  private readonly triggers = new Triggers(this.network);
  private domains: readonly Domain[] = [];
  private taps: readonly Tap[] = [];
  private position = 0;
  private inPhi2 = 0;
  /** The next event of any kind, the next that is not a step, and the next edge. */
  private dueAt = NEVER;
  private eventAt = NEVER;
  private edgeAt = NEVER;
  private busy = false;
  private rewired = false;
  private reweighted = false;
  /** The observers note the same, so the two differ once a checkpoint has been put back. */
  private flushedAt = 0;

  constructor(circuit: Circuit) {
    this.scheduler = circuit.scheduler;
    this.outputs = new BusOutputs(circuit, this.buses, () => this.catchUp());
    this.publisher = new Publisher(this.scheduler, this, this.triggers);
    const onAudience = (): void => {
      this.catchUp();
      if (!this.outputs.countAudience()) return;
      if (!this.busy) this.outputs.flush(this.scheduler.now);
      this.plan();
    };
    for (const net of this.outputs.nets) if (net) net.onAudience = onAudience;
  }

  /** Goes through the events up to the present. When this is called makes no difference to any result. */
  catchUp(): void {
    if (this.scheduler.now >= this.dueAt && !this.busy) this.advance(this.scheduler.now);
  }

  /** Also gives the probes all that is due. */
  flush(): void {
    const { observers } = this;
    const { now } = this.scheduler;
    if (this.busy) return;
    if (observers.flushedAt !== this.flushedAt) observers.startOver(this.network, now);
    this.catchUp();
    if (observers.any) observers.drawUntil(this.position, now);
    observers.flushedAt = this.flushedAt = now;
  }

  /** For the present, or the time of the event being handled. */
  voltsAt(node: number, time: number): number {
    if (this.network.varies(node)) this.network.coneOf(node).evaluate(this.position, time);
    return this.volts[node];
  }

  /** For a column that is active. */
  isInPhi2(column: number): boolean {
    return ((this.inPhi2 >> column) & 1) === 1;
  }

  /** Returns the observer's remover. */
  observe(node: number, observer: Observer): () => void {
    this.flush();
    this.observers.add(node, observer, this.network, this.position, this.scheduler.now);
    return () => {
      this.flush();
      this.observers.remove(node, observer);
    };
  }

  /** Whatever alters the circuit does so in here. With `onlyCharges`, it must not move a static node. */
  change(edit: () => void, onlyCharges = false): void {
    if (this.busy) return edit();
    const { now } = this.scheduler;
    this.catchUp();
    this.busy = true;
    if (this.observers.any) this.observers.drawUntil(this.position, now - 1);
    edit();
    if (this.rewired) this.rebuild();
    else if (!onlyCharges || this.reweighted) this.network.refresh();
    this.reweighted = false;
    this.disturb();
    this.busy = false;
    this.retime();
  }

  define(node: number, definition: Definition | null): void {
    const { definitions } = this;
    const old = definitions[node];
    if (sameDefinition(definition, old)) return;
    // A new gain, or a multiplexer's move from one steady pin to another, leaves the order of evaluation as it is.
    if (old instanceof Sum && definition instanceof Sum && old.orderedLike(definition, definitions)) {
      old.become(definition);
      this.reweighted = true;
      return;
    }
    this.definitions[node] = definition;
    this.rewired = true;
  }

  /** See `Triggers.connect`. */
  compare(trigger: Trigger, ...inputs: number[]): void {
    if (this.triggers.connect(trigger, inputs)) this.rewired = true;
  }

  /** For a change in the columns or in an element's inputs. */
  rewire(): void {
    this.rewired = true;
  }

  addTap(tap: Tap, active: boolean): void {
    this.taps = [...this.taps.filter((other) => other !== tap), ...(active ? [tap] : [])];
  }

  /** Blocks that had come to rest may move again. */
  disturb(): void {
    for (let i = 0; i < this.domains.length; i++) this.domains[i].disturb();
  }

  /** A column's clock has changed, or moved on irregularly. */
  clockChanged(clock: ClockedColumn['clock']): void {
    const domain = this.domains.find((candidate) => candidate.clock === clock);
    if (!domain) return;
    domain.retime(this.scheduler.now);
    this.retime();
  }

  /** Takes up changes that were made at the present tick. */
  retime(): void {
    if (this.busy) return;
    this.eventAt = this.scheduler.now;
    this.advance(this.scheduler.now);
    this.plan();
  }

  /** Arranges to be woken when an output that is heard may next change. */
  plan(): void {
    this.publisher.plan(this.domains, this.eventAt);
  }

  private rebuild(): void {
    this.beforeRewiring.notify();
    this.rewired = false;
    this.network = new Network(this.definitions.slice(), this.volts);
    this.network.refresh();
    this.triggers.rewire(this.network);
    this.domains = domainsOf(this.columns, this.network, this.triggers.cone, this.buses, this.scheduler.now);
    for (const domain of this.domains) this.place(domain);
  }

  private advance(until: number): void {
    const { domains } = this;
    this.busy = true;
    for (;;) {
      let first: Domain | null = null;
      let stepAt = NEVER;
      let secondAt = NEVER;
      for (let i = 0; i < domains.length; i++) {
        const { nextAt } = domains[i];
        secondAt = Math.min(secondAt, Math.max(nextAt, stepAt));
        if (nextAt >= stepAt) continue;
        first = domains[i];
        stepAt = nextAt;
      }
      const { eventAt } = this;
      const limit = Math.min(until, eventAt);
      if (stepAt <= limit) {
        // Probes are shown the domains in order of time.
        const runLimit = this.observers.any ? Math.min(limit, secondAt) : limit;
        if (first!.alone && first!.clock.steady) this.run(first!, runLimit, limit);
        else this.stepTogether(stepAt, limit);
      } else if (eventAt <= until) this.handleEvent(eventAt);
      else {
        this.dueAt = Math.min(stepAt, eventAt);
        break;
      }
    }
    this.outputs.flush(until);
    this.busy = false;
  }

  /** The inner loop: takes a lone domain's steps up to `until`. If it is at rest, it may skip as far as `limit`. */
  private run(domain: Domain, until: number, limit: number): void {
    const { buses, observers, volts } = this;
    const { columns, cone } = domain;
    const observed = observers.any;
    const comparing = (buses.restless & columns) !== 0;
    let { position } = this;
    for (let time = domain.nextAt; time <= until; time = domain.nextAt) {
      if (observed && time > observers.drawAt) observers.drawUntil(position, time - 1);
      if (domain.endsPhase) {
        cone.evaluate(position, time - 1);
        domain.commit(volts);
      }
      domain.moveOn();
      position = domain.place(position);
      if (comparing && buses.update(domain.placePhase(this.inPhi2), columns)) {
        this.outputs.record(time);
        domain.disturb();
      }
      if (observed) observers.afterStep(columns, position, time);
      if (domain.resting) this.skip(domain, limit);
    }
    this.place(domain);
  }

  private stepTogether(time: number, limit: number): void {
    const { domains, observers } = this;
    if (observers.any) observers.drawUntil(this.position, time - 1);
    // Blocks that end a phase together settle together, before any of them moves on.
    for (let i = 0; i < domains.length; i++)
      if (domains[i].nextAt === time && domains[i].endsPhase) domains[i].cone.evaluate(this.position, time - 1);
    let stepped = 0;
    for (let i = 0; i < domains.length; i++) {
      const domain = domains[i];
      if (domain.nextAt !== time) continue;
      if (domain.endsPhase) domain.commit(this.volts);
      domain.moveOn();
      if (!domain.clock.steady) domain.retime(time);
      this.place(domain);
      stepped |= domain.columns;
    }
    const switched = (stepped & this.triggers.cone.columns) !== 0 && this.settle(time);
    const changed = this.buses.update(this.inPhi2, stepped);
    if (changed) this.outputs.record(time);
    if (observers.any && switched) observers.afterEvent(this.network, this.position, time);
    else if (observers.any) observers.afterStep(stepped, this.position, time);
    for (let i = 0; i < domains.length; i++) {
      if ((domains[i].columns & stepped) === 0) continue;
      if (changed) domains[i].disturb();
      if (domains[i].resting) this.skip(domains[i], Math.min(limit, this.eventAt));
    }
  }

  private skip(domain: Domain, until: number): void {
    const { observers } = this;
    // A block at rest may still return to AGND in every cycle, which a probe must be shown.
    if (!observers.any || observers.isFlatSince(domain.columns, domain.lastCycleAt)) domain.skipTo(until);
  }

  private place(domain: Domain): void {
    this.position = domain.place(this.position);
    this.inPhi2 = domain.placePhase(this.inPhi2);
  }

  private handleEvent(time: number): void {
    const { observers, taps } = this;
    if (observers.any) observers.drawUntil(this.position, time - 1);
    let edgeAt = NEVER;
    for (let i = 0; i < taps.length; i++) {
      if (taps[i].nextAt <= time) taps[i].pass();
      edgeAt = Math.min(edgeAt, taps[i].nextAt);
    }
    this.eventAt = this.edgeAt = edgeAt;
    if (this.triggers.any) this.settle(time);
    if (this.buses.update(this.inPhi2, 0)) {
      this.outputs.record(time);
      this.disturb();
    }
    if (observers.any) observers.afterEvent(this.network, this.position, time);
  }

  private settle(time: number): boolean {
    const { domains, triggers } = this;
    let horizon = this.edgeAt;
    for (let i = 0; i < domains.length; i++)
      if (domains[i].columns & triggers.cone.columns) horizon = Math.min(horizon, domains[i].nextAt);
    const switched = triggers.settle(this.position, time, horizon);
    if (switched) this.disturb();
    this.eventAt = Math.min(this.edgeAt, triggers.dueAt);
    return switched;
  }
}
