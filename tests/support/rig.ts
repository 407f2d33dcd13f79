import { findPart } from '../../src/chip/catalog/parts.ts';
import { registerNamed } from '../../src/chip/catalog/registers.ts';
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { fitImage } from '../../src/firmware/image.ts';
import { Machine } from '../../src/lab/machine.ts';
import { OPEN, Strength, railDrive, voltageDrive } from '../../src/sim/drive.ts';
import { toSeconds, toTicks } from '../../src/sim/time.ts';
import { Watcher } from '../../src/sim/watcher.ts';

/** One cycle of 24 MHz, in ticks. */
export const SYSCLK = toTicks(1 / 24e6);

/** A chip running a few lines of assembly, stopped just before the first of them. Times are in seconds. */
export class Rig {
  machine: Machine;
  chip: Machine['chip'];
  drivers = new Map();

  constructor(source = 'idle: jmp idle', { chip = 'CY8C28645', ...options }: Record<string, unknown> = {}) {
    const part = findPart(chip);
    this.machine = new Machine({ part, ...fitImage(assemble(source, { part }).image, part), ...options });
    this.chip = this.machine.chip;
    this.runUntil(() => this.chip.cpu.activity !== 'boot', 0.1);
  }

  get seconds() {
    return toSeconds(this.chip.now);
  }

  get cpu() {
    return this.chip.cpu.state;
  }

  get warnings() {
    return this.chip.warnings.list.map((warning) => warning.message);
  }

  run(seconds) {
    return this.runTicks(toTicks(seconds));
  }

  runTicks(ticks) {
    this.chip.runUntil(this.chip.now + ticks);
    return this;
  }

  /** Stops after the first instruction, or other activity of the CPU, that leaves the condition true. */
  runUntil(condition, seconds = 1) {
    this.chip.cpu.observer.onStep = () => condition() && this.chip.scheduler.stop();
    this.run(seconds);
    this.chip.cpu.observer.onStep = null;
    return this;
  }

  /** One instruction, or an interrupt's entry, or an SROM routine. */
  step() {
    return this.runUntil(() => true);
  }

  runToHalt(seconds = 1) {
    return this.runUntil(() => this.chip.cpu.mode === 'halted', seconds);
  }

  /** Writes registers by name, in order, as the CPU would. */
  write(values) {
    for (const [name, value] of Object.entries(values))
      this.machine.apply({ type: 'register', id: registerNamed(this.chip.part, name).id, value });
    return this;
  }

  /** A read with its side effects. */
  read(name) {
    const value = this.chip.registers.named(name).read();
    this.chip.scheduler.settle();
    return value;
  }

  peek(name) {
    return this.chip.registers.named(name).peek();
  }

  ram(address, length = 1) {
    return [...this.cpu.ram.subarray(address, address + length)];
  }

  level(signal) {
    return this.chip.findNet(signal).level;
  }

  /** The test's own hold on a pin. */
  driver(pin) {
    if (!this.drivers.has(pin)) this.drivers.set(pin, this.machine.pin(pin).attach('the test'));
    return this.drivers.get(pin);
  }

  /** 'low', 'high', 'open' or volts. */
  drive(pin, value) {
    const named = { low: railDrive(Strength.Ideal, 0), high: railDrive(Strength.Ideal, 1), open: OPEN };
    this.driver(pin).set(named[value] ?? voltageDrive(Strength.Ideal, value));
    this.chip.scheduler.settle();
    return this;
  }

  /** A list that gains `{ time, level }` for each edge from now on, with the time in ticks. */
  edges(signal) {
    const edges = [];
    new Watcher(this.chip.scheduler, (level) => edges.push({ time: this.chip.now, level })).watch(
      this.chip.findNet(signal),
    );
    return edges;
  }

  /** Runs for a while, and gives the means over the whole periods seen. */
  measure(signal, seconds) {
    const all = this.edges(signal);
    this.run(seconds);
    const edges = all.slice(
      all.findIndex(({ level }) => level),
      all.findLastIndex(({ level }) => level) + 1,
    );
    const periods = (edges.length - 1) / 2;
    const span = toSeconds(edges.at(-1).time - edges[0].time);
    const high = toSeconds(edges.slice(0, -1).reduce((sum, { time, level }) => sum + (level ? -time : time), 0));
    return { hertz: periods / span, duty: high / span, highSeconds: high / periods };
  }
}
