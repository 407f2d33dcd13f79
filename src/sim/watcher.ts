import { Plug, type Net } from './net.ts';
import type { Scheduler, Task } from './scheduler.ts';
import { NEVER } from './time.ts';
import type { Wave } from './wave.ts';

/** Reports every edge of a net, a wave's too, after the other changes of that tick. Glitches of no width go unseen. */
export class Watcher {
  /** The level last reported, or found when the watch began. */
  level = 0;

  private readonly task: Task;
  private readonly plug = new Plug(() => this.changed());
  /** The net as the coming report should find it. */
  private wave: Wave | null = null;
  private held = 0;

  /** With a `delay` of one tick, whatever is clocked at the edge's own tick has sampled the old level first. */
  constructor(
    private readonly scheduler: Scheduler,
    onEdge: (level: number) => void,
    private readonly delay: 0 | 1 = 0,
  ) {
    this.task = scheduler.task(() => this.look() && onEdge(this.level));
  }

  /** Moving to another net is not an edge. */
  watch(net: Net | null): this {
    if (!this.plug.moveTo(net)) return this;
    this.wave = net === null ? null : net.wave;
    this.level = this.held = net === null ? 0 : net.level;
    this.task.schedule(this.wave === null ? NEVER : this.wave.nextEdge(this.scheduler.now) + this.delay);
    return this;
  }

  /** Takes a report that is due in this tick now, without the call: for handling two nets' edges together. */
  hurry(): void {
    if (this.task.at !== this.scheduler.now) return;
    this.task.cancel();
    this.look();
  }

  private changed(): void {
    const { now } = this.scheduler;
    // A delayed report that is due now is about the tick before. It will find this change itself.
    if (this.delay === 1 && this.task.at === now) return;
    const net = this.plug.net!;
    this.wave = net.wave;
    if (net.wave === null) this.held = net.level;
    this.task.schedule(now + this.delay);
  }

  /** True if the level has changed. */
  private look(): boolean {
    const { wave, delay } = this;
    const net = this.plug.net!;
    const time = this.scheduler.now - delay;
    const level = wave === null ? this.held : wave.levelAt(time);
    if (net.wave !== wave || (wave === null && net.level !== level)) this.changed();
    else if (wave !== null) this.task.schedule(wave.nextEdge(time) + delay);
    if (level === this.level) return false;
    this.level = level;
    return true;
  }
}
