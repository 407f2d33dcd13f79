import type { Net } from './net.ts';
import type { Task } from './scheduler.ts';
import { NEVER } from './time.ts';
import type { Warnings } from './warnings.ts';

/** A change that comes back to the same wire this often is going round a loop. */
const MOST_ROUNDS = 3;

/** Drives a net from any number of switched sources. With none it keeps its level; a fight gives 0. */
export class Wire {
  sources: readonly Net[] = [];

  private rounds = 0;
  private readonly listener = (): void => this.resolve();
  private readonly task: Task;

  constructor(
    readonly net: Net,
    private readonly warnings: Warnings,
  ) {
    this.task = net.scheduler.task(this.listener);
  }

  /** Takes effect at the next `resolve`, so that swapping one source for another makes no glitch. */
  connect(source: Net, connected: boolean): boolean {
    if (connected === this.sources.includes(source)) return false;
    this.sources = connected ? [...this.sources, source] : this.sources.filter((other) => other !== source);
    if (connected) source.listen(this.listener);
    else source.unlisten(this.listener);
    return true;
  }

  resolve(): void {
    if (this.rounds === MOST_ROUNDS) {
      const { name } = this.net;
      this.warnings.add(`loop:${name}`, `${name} is part of a loop with no clock in it, which would oscillate.`);
      return;
    }
    this.rounds++;
    if (this.sources.length === 1) this.net.copy(this.sources[0]);
    else if (this.sources.length === 0) this.net.freeze();
    else this.resolveShared();
    this.rounds--;
  }

  private resolveShared(): void {
    const { sources, net } = this;
    const highs = sources.filter((source) => source.level === 1).length;
    if (highs > 0 && highs < sources.length) this.reportFight();
    const waves = sources.flatMap((source) => source.wave ?? []);
    const heldLow = sources.some((source) => source.wave === null && source.level === 0);
    if (waves.length > 0 && waves.length < sources.length) this.reportFight();
    if (heldLow || waves.length === 0) net.set(heldLow ? 0 : 1);
    else if (waves.every((wave) => wave.equals(waves[0]))) net.describe(waves[0]);
    else {
      this.task.schedule(waves.reduce((next, wave) => Math.min(next, wave.nextEdge(net.scheduler.now)), NEVER));
      net.set(highs === sources.length ? 1 : 0);
    }
  }

  private reportFight(): void {
    const names = this.sources.map((source) => source.name).join(' and ');
    this.warnings.add(`fight:${this.net.name}`, `${names} drive ${this.net.name} against each other.`);
  }
}
