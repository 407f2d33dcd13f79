import type { Scheduler, Task } from '../../../sim/scheduler.ts';
import { NEVER } from '../../../sim/time.ts';
import type { BusOutputs } from './bus-outputs.ts';
import type { ComparatorBuses } from './comparator-buses.ts';
import type { Domain } from './domain.ts';
import { RESPONSE_TICKS, type Triggers } from './triggers.ts';

/** Outputs that come back round to change themselves this often in one tick are made to take time. */
const MOST_ROUNDS = 4;

/** What the publisher needs of the timeline. */
interface Host {
  readonly buses: ComparatorBuses;
  readonly outputs: BusOutputs;
  catchUp(): void;
  plan(): void;
}

/** Wakes the timeline for the outputs that the rest of the chip listens to, and sets their nets on time. */
export class Publisher {
  private readonly wake: Task;
  private wokeAt = -NEVER;
  private rounds = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly host: Host,
    private readonly triggers: Triggers,
  ) {
    this.wake = scheduler.task(() => this.publish());
  }

  /** `eventAt` is the timeline's next event that is not a step. */
  plan(domains: readonly Domain[], eventAt: number): void {
    const { heard, stale } = this.host.outputs;
    const { wired } = this.triggers;
    const { now } = this.scheduler;
    if (heard === 0 && wired.length === 0) this.wake.cancel();
    else if (stale || wired.some(({ net, high }) => net!.level !== Number(high)))
      this.wake.schedule(this.wokeAt === now && this.rounds >= MOST_ROUNDS ? now + RESPONSE_TICKS : now);
    else this.wake.schedule(Math.min(eventAt, this.nextTellingStep(domains, heard)));
  }

  /** The first step that could change an output that is heard. */
  private nextTellingStep(domains: readonly Domain[], heard: number): number {
    const { buses } = this.host;
    const unlatched = heard >> 4;
    const columns = ((buses.feeding(heard & 0b1111) & buses.gates) | unlatched) & buses.restless;
    const atAnyStep = this.triggers.cone.columns | (columns & (unlatched | ~buses.openInPhi2));
    let time = NEVER;
    for (let i = 0; i < domains.length; i++) {
      const domain = domains[i];
      if (domain.resting) continue;
      if (domain.columns & atAnyStep) time = Math.min(time, domain.nextAt);
      else if (domain.columns & columns) time = Math.min(time, domain.nextPhi2At);
    }
    return time;
  }

  private publish(): void {
    const { host } = this;
    const { now } = this.scheduler;
    const { wired } = this.triggers;
    this.rounds = now === this.wokeAt ? this.rounds + 1 : 1;
    this.wokeAt = now;
    host.catchUp();
    host.outputs.publish();
    for (let i = 0; i < wired.length; i++) if (wired[i].inputs.length > 0) wired[i].net!.set(Number(wired[i].high));
    host.plan();
  }
}
