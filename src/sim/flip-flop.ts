import { Plug, type Net } from './net.ts';
import type { Scheduler, Task } from './scheduler.ts';
import { NEVER } from './time.ts';
import { Timebase, Wave } from './wave.ts';

/**
 * Retimes a net to a clock that is steady or stopped. Each rise of the clock takes the level that the input had just
 * before it. A wave divided from the same oscillator comes out as a wave.
 */
export class FlipFlop {
  private readonly scheduler: Scheduler;
  private readonly input = new Plug(() => this.changed());
  private readonly clock = new Plug(() => this.changed());
  private readonly task: Task;
  /** The input as it was before this tick. */
  private wave: Wave | null = null;
  private level = 0;

  constructor(readonly output: Net) {
    this.scheduler = output.scheduler;
    this.task = this.scheduler.task(() => this.sample());
  }

  connect(input: Net | null, clock: Net | null): void {
    const newInput = this.input.moveTo(input);
    if (this.clock.moveTo(clock) || newInput) this.changed();
  }

  private changed(): void {
    // A sample due at this tick still needs the old input, and will find the new one itself.
    if (this.task.at === this.scheduler.now) return;
    this.output.freeze();
    this.awaitDifference(true);
  }

  private sample(): void {
    const input = this.input.net;
    const clock = this.clock.net?.wave;
    const { wave } = this;
    if (wave !== null && wave === input?.wave && clock && wave.base.runsWith(clock.base) && this.retime(wave, clock))
      return;
    const level = wave === null ? this.level : wave.levelAt(this.scheduler.now - 1);
    this.awaitDifference(wave !== (input?.wave ?? null), level);
    this.output.set(level);
  }

  /** False if the output is no simple wave. The clock rises at the multiples of its period. */
  private retime({ base, origin, period, high }: Wave, { period: grid }: Wave): boolean {
    const { output } = this;
    if (base.grid === grid) output.describe(new Wave(base, origin + grid, period, high));
    else if (base.grid !== 0) return false;
    else if (period % grid === 0) {
      const [rise, fall] = [origin, origin + high].map((step) => (Math.floor(step / grid) + 1) * grid);
      if (fall > rise && fall - rise < period) output.describe(new Wave(base, rise, period, fall - rise));
      else output.set(Number(fall > rise));
    } else if (grid % period === 0) {
      // Every rise of the clock finds the same level.
      output.set(Number((((-1 - origin) % period) + period) % period < high));
    } else if (Math.min(high, period - high) >= grid) {
      const retimed = new Timebase(base.startTick, base.startStep, base.ticksPerStep, grid);
      output.describe(new Wave(retimed, origin, period, high));
    } else return false;
    return true;
  }

  /** Schedules the first sample that could change the output from `output`, or show the input to be a steady wave. */
  private awaitDifference(isNew: boolean, output = this.output.level): void {
    const input = this.input.net;
    const clock = this.clock.net?.wave;
    const now = this.scheduler.now;
    const wave = (this.wave = input === null ? null : input.wave);
    this.level = input === null ? 0 : input.level;
    if (!clock) this.task.cancel();
    else if (this.level !== output || (isNew && wave !== null)) this.task.schedule(clock.nextRise(now));
    else this.task.schedule(wave === null ? NEVER : clock.nextRise(wave.nextEdge(now)));
  }
}
