import type { Net } from './net.ts';
import type { Task } from './scheduler.ts';
import { NEVER } from './time.ts';
import type { Warnings } from './warnings.ts';

/** Drives a net from any number of switched sources. With none it keeps its level; a fight gives 0. */
export class Wire {
  sources: readonly Net[] = [];

  /** The sources that are listened to, which is only while there are several. */
  private shared: readonly Net[] = [];
  private readonly listener = (): void => this.resolveShared();
  private readonly task: Task;

  constructor(
    readonly net: Net,
    private readonly warnings: Warnings,
  ) {
    const { name } = net;
    this.task = net.scheduler.task(this.listener);
    net.onLoop = () =>
      warnings.add(`loop:${name}`, `${name} is part of a loop with no clock in it, which would oscillate.`);
  }

  /** Takes effect at the next `resolve`, so that swapping one source for another makes no glitch. */
  connect(source: Net, connected: boolean): boolean {
    if (connected === this.sources.includes(source)) return false;
    this.sources = connected ? [...this.sources, source] : this.sources.filter((other) => other !== source);
    return true;
  }

  resolve(): void {
    const { sources, net, listener } = this;
    for (const source of this.shared) source.unlisten(listener);
    this.shared = sources.length > 1 ? sources : [];
    for (const source of this.shared) source.listen(listener);
    this.task.cancel();
    net.mirror(sources.length === 1 ? sources[0] : null);
    if (sources.length === 0) net.freeze();
    else if (sources.length > 1) this.resolveShared();
  }

  private resolveShared(): void {
    const { shared: sources, net } = this;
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
