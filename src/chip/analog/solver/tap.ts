import { Plug, type Net } from '../../../sim/net.ts';
import { NEVER } from '../../../sim/time.ts';
import type { Wave } from '../../../sim/wave.ts';

/** What a tap needs of the timeline. */
interface Host {
  catchUp(): void;
  retime(): void;
  addTap(tap: Tap, active: boolean): void;
}

/** A digital input of the analog system. It remembers its net's wave, so that the edges can be gone through late. */
export class Tap {
  level = 0;
  nextAt = NEVER;

  private wave: Wave | null = null;
  private readonly plug = new Plug(() => this.changed());

  constructor(
    private readonly host: Host,
    private readonly onEdge: (time: number) => void,
  ) {}

  /** To be called within a change of the timeline. Moving to another net is not an edge. */
  select(net: Net | null): void {
    if (!this.plug.moveTo(net)) return;
    this.level = net?.level ?? 0;
    this.wave = net?.wave ?? null;
    this.nextAt = net?.wave?.nextEdge(net.scheduler.now) ?? NEVER;
    this.host.addTap(this, net !== null);
  }

  /** Takes the edge at `nextAt`. */
  pass(): void {
    const time = this.nextAt;
    this.level ^= 1;
    this.nextAt = this.wave === null ? NEVER : this.wave.nextEdge(time);
    this.onEdge(time);
  }

  private changed(): void {
    const { net } = this.plug;
    if (net === null) return;
    const { now } = net.scheduler;
    this.host.catchUp();
    this.wave = net.wave;
    this.nextAt = net.level !== this.level ? now : (net.wave?.nextEdge(now) ?? NEVER);
    this.host.retime();
  }
}
