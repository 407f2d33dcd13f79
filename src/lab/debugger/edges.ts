import type { Net } from '../../sim/net.ts';
import { NEVER } from '../../sim/time.ts';
import type { Breakpoint } from './breakpoints.ts';

/** Finds a net's edges of one kind with no task of its own. Glitches of no width go unseen. */
export class EdgeTrap {
  /** The ticks of the edges found and not yet taken. The analog system tells of its own late, so there may be several. */
  private found: number[] = [];
  /** The level before the tick of the last look, and at that look. */
  private settled = 0;
  private seen = 0;
  private seenAt = 0;

  constructor(
    readonly breakpoint: Breakpoint & { kind: 'edge' },
    readonly net: Net,
  ) {
    this.forget();
  }

  /** When a steady wave has its next edge. Other changes come through `look`. */
  get nextEdge(): number {
    return this.net.wave?.nextEdge(this.net.scheduler.now) ?? NEVER;
  }

  /** Call when the machine has jumped: that is no edge. */
  forget(): void {
    this.settled = this.seen = this.net.level;
    this.found = [];
  }

  /** Call whenever the net changes. */
  look(): void {
    const { now } = this.net.scheduler;
    if (now !== this.seenAt) this.settle();
    this.seen = this.net.level;
    this.seenAt = now;
  }

  /** Call when a tick is complete. */
  take(): number[] {
    this.look();
    this.settle();
    return this.found.splice(0);
  }

  private settle(): void {
    if (this.seen !== this.settled && this.breakpoint.edge !== (this.seen ? 'fall' : 'rise'))
      this.found.push(this.seenAt);
    this.settled = this.seen;
  }
}
