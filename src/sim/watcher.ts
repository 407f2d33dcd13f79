import { Plug, type Net } from './net.ts';
import type { Scheduler, Task } from './scheduler.ts';

/** Reports every edge of a net, a wave's too, after the other changes of that tick. Glitches of no width go unseen. */
export class Watcher {
  /** The level last reported, or found when the watch began. */
  level = 0;

  private readonly task: Task;
  private readonly plug = new Plug(() => this.changed());

  /** With a `delay` of one tick, whatever is clocked at the edge's own tick has sampled the old level first. */
  constructor(
    private readonly scheduler: Scheduler,
    private readonly onEdge: (level: number) => void,
    private readonly delay: 0 | 1 = 0,
  ) {
    this.task = scheduler.task(() => this.look());
  }

  /** Moving to another net is not an edge. */
  watch(net: Net | null): this {
    if (!this.plug.moveTo(net)) return this;
    this.level = net?.level ?? 0;
    if (net?.wave) this.task.schedule(net.wave.nextEdge(this.scheduler.now) + this.delay);
    else this.task.cancel();
    return this;
  }

  private changed(): void {
    const time = this.scheduler.now + this.delay;
    if (time < this.task.at) this.task.schedule(time);
  }

  private look(): void {
    const { wave, level } = this.plug.net!;
    if (wave !== null) this.task.schedule(wave.nextEdge(this.scheduler.now) + this.delay);
    if (level === this.level) return;
    this.level = level;
    this.onEdge(level);
  }
}
