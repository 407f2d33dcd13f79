import { Plug, type Net } from './net.ts';
import type { Scheduler, Task } from './scheduler.ts';
import { NEVER } from './time.ts';
import type { Wave } from './wave.ts';

/** Counts a net's rising edges without visiting them, through any change of its wave, and can ring at a given count. */
export class EdgeCounter {
  /** The wave being counted, if the net has one. */
  wave: Wave | null = null;

  /** With a wave, the count is this plus the wave's cycle number. */
  private offset = 0;
  private held = 0;
  private changedAt = -1;
  private alarm = NEVER;
  private readonly task: Task;
  private readonly plug = new Plug(() => this.adopt(true));

  constructor(
    private readonly scheduler: Scheduler,
    onAlarm: () => void,
    private readonly onNewWave: (() => void) | null = null,
  ) {
    this.task = scheduler.task(() => {
      this.alarm = NEVER;
      onAlarm();
    });
  }

  get net(): Net | null {
    return this.plug.net;
  }

  /** Rises so far, one at this very tick included. */
  get count(): number {
    return this.wave === null ? this.offset : this.offset + this.wave.cycleAt(this.scheduler.now);
  }

  /** Moving to another net is not an edge. */
  select(net: Net | null): this {
    if (this.plug.moveTo(net)) this.adopt(false);
    return this;
  }

  /** Replaces any earlier alarm; `NEVER` cancels it. */
  ringAt(count: number): void {
    this.alarm = count;
    if (this.wave !== null) this.task.schedule(count === NEVER ? NEVER : this.wave.riseTime(count - this.offset));
    else if (count <= this.offset) this.task.soon();
    else this.task.cancel();
  }

  ringAfter(rises: number): void {
    this.ringAt(this.count + rises);
  }

  private adopt(mayRise: boolean): void {
    const now = this.scheduler.now;
    const net = this.plug.net;
    const old = this.wave;
    const wave = net === null ? null : net.wave;
    const level = net === null ? 0 : net.level;
    let count = this.count;
    // A low that began at this very tick has no width, so its end is no rise.
    const wasLow =
      old === null ? this.held === 0 && this.changedAt !== now : !old.levelAt(now) && !old.levelAt(now - 1);
    if (mayRise && level === 1 && wasLow) count++;
    if (level !== (old === null ? this.held : old.levelAt(now - 1))) this.changedAt = now;
    this.held = level;
    this.wave = wave;
    this.offset = wave === null ? count : count - wave.cycleAt(now);
    if (this.alarm <= count) this.task.soon();
    else if (wave !== old) this.ringAt(this.alarm);
    if (wave !== old) this.onNewWave?.();
  }
}
