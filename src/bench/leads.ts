import { Strength, railDrive } from '../sim/drive.ts';
import type { Listener } from '../sim/listeners.ts';
import type { Net } from '../sim/net.ts';
import type { Driver } from '../sim/driver.ts';
import type { Pin } from '../sim/pin.ts';
import type { Scheduler, Task } from '../sim/scheduler.ts';
import type { Warnings } from '../sim/warnings.ts';
import { Watcher } from '../sim/watcher.ts';

/** All that the bench knows of the chip. */
export interface Socket {
  readonly scheduler: Scheduler;
  readonly warnings: Warnings;
  /** By any spelling of its name. Throws if the package has no such pin. */
  pin(name: string): Pin;
}

/** A part's logic output, by level. */
export const OUTPUT = Object.freeze([railDrive(Strength.Part, 0), railDrive(Strength.Part, 1)]);

/** One part's connections. Whatever is made through them is undone when the part is taken off the bench. */
export class Leads {
  private readonly drivers: Driver[] = [];
  private readonly tasks: Task[] = [];
  private readonly watchers: Watcher[] = [];
  private readonly undo: Listener[] = [];

  constructor(
    readonly socket: Socket,
    /** How warnings and the pin's own story name the part. */
    private readonly owner: string,
  ) {}

  get now(): number {
    return this.socket.scheduler.now;
  }

  net(pin: string): Net {
    return this.socket.pin(pin).net;
  }

  driver(pin: string): Driver {
    const driver = this.socket.pin(pin).attach(this.owner);
    this.drivers.push(driver);
    return driver;
  }

  task(action: Listener): Task {
    const task = this.socket.scheduler.task(action);
    this.tasks.push(task);
    return task;
  }

  watcher(onEdge: (level: number) => void): Watcher {
    const watcher = new Watcher(this.socket.scheduler, onEdge);
    this.watchers.push(watcher);
    return watcher;
  }

  listen(net: Net, listener: Listener): void {
    net.listen(listener);
    this.onUnplug(() => net.unlisten(listener));
  }

  /** `message` follows the part's name. */
  warn(kind: string, message: string): void {
    const { owner } = this;
    this.socket.warnings.add(`${kind}:${owner}`, `${owner[0].toUpperCase()}${owner.slice(1)} ${message}`);
  }

  onUnplug(undo: Listener): void {
    this.undo.push(undo);
  }

  unplug(): void {
    for (const undo of this.undo) undo();
    for (const watcher of this.watchers) watcher.watch(null);
    for (const driver of this.drivers) driver.detach();
    for (const task of this.tasks) task.cancel();
  }
}
