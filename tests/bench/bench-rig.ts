import { toSeconds } from '../../src/sim/time.ts';
import { Rig } from '../support/rig.ts';

/** A halted chip, whose pins are all high-impedance, with parts on them. */
export class BenchRig extends Rig {
  constructor(...parts) {
    super('halt');
    this.runToHalt();
    this.add(...parts);
  }

  get bench() {
    return this.machine.bench;
  }

  add(...parts) {
    for (const part of parts) this.machine.apply({ type: 'add-part', part });
    return this;
  }

  act(id, type, keys = {}) {
    this.machine.apply({ type: 'act', id, action: { type, ...keys } });
    return this;
  }

  /** Runs until the part is no longer busy, and gives the seconds that took. */
  finish(id) {
    const part = this.bench.part(id);
    const start = this.chip.now;
    const stop = () => part.busy || this.chip.scheduler.stop();
    part.observers.add(stop);
    if (part.busy) this.run(60);
    part.observers.remove(stop);
    return toSeconds(this.chip.now - start);
  }

  view(id) {
    return this.bench.part(id).view();
  }

  volts(pin) {
    return this.machine.pin(pin).volts;
  }

  /** The pin's level at each of these times from now, which are in seconds and in order. */
  levelsAt(pin, times) {
    const start = this.seconds;
    return times.map((time) => this.run(start + time - this.seconds).level(pin));
  }
}
