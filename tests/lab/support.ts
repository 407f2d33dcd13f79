import { createHash } from 'node:crypto';
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { fitImage } from '../../src/firmware/image.ts';
import { Lab } from '../../src/lab/lab.ts';
import { isOutside } from '../../src/sim/outside.ts';
import { toTicks } from '../../src/sim/time.ts';

/** A lab with that program and its symbols, at power-on. */
export function labFor(source, instruments: object = { history: true }) {
  const { image, debug, part } = assemble(source);
  const lab = new Lab({ part, ...fitImage(image, part) }, instruments);
  lab.debugger.setInfo(debug);
  return lab;
}

/** Drives a lab's debugger by label, the way that the page does. */
export class Session {
  lab;
  source;

  constructor(source, instruments?) {
    this.source = source;
    this.lab = labFor(source, instruments);
  }

  get cpu() {
    return this.lab.chip.cpu.state;
  }

  /** The label at the program counter, or else its address. */
  get place() {
    const { symbols } = this.lab.debugger.map.info;
    return symbols.find(({ space, address }) => space === 'flash' && address === this.cpu.pc)?.name ?? this.cpu.pc;
  }

  address(label) {
    return this.lab.debugger.map.info.symbols.find(({ name }) => name === label).address;
  }

  byte(label) {
    return this.cpu.ram[this.address(label)];
  }

  breakOn(...breakpoints) {
    this.lab.debugger.setBreakpoints(
      breakpoints.map((it) => (typeof it === 'string' ? { kind: 'address', address: this.address(it) } : it)),
    );
    return this;
  }

  /** In short slices, as a paced run is. */
  run(seconds = 0.2) {
    const end = this.lab.now + toTicks(seconds);
    let stop = null;
    while (!stop && this.lab.now < end) stop = this.lab.runUntil(Math.min(end, this.lab.now + toTicks(37e-6)));
    return stop;
  }

  runTo(label) {
    this.lab.debugger.aim({ kind: 'to', addresses: [this.address(label)] });
    this.run();
    return this;
  }

  step(kind = 'into', by = 'instruction') {
    this.lab.debugger.aim({ kind, by });
    this.run();
    return this.place;
  }

  runBack(step?) {
    this.lab.debugger.aimBack(step);
    let stop = null;
    while (!stop) stop = this.lab.debugger.searchOn();
    return stop;
  }

  stepBack(kind = 'into', by = 'instruction') {
    this.runBack({ kind, by });
    return this.place;
  }
}

/** Every value that can be reached from an object, by its path. It shares no code with checkpoints. */
export function dump(root) {
  const values = new Map();
  const paths = new Map([[root, '']]);
  for (const [object, path] of paths) {
    if (ArrayBuffer.isView(object)) {
      values.set(
        path,
        createHash('md5')
          .update(object as Uint8Array)
          .digest('hex'),
      );
      continue;
    }
    const isCollection = object instanceof Map || object instanceof Set;
    for (const [key, value] of Object.entries(isCollection ? [...object] : object)) {
      const isObject = typeof value === 'object' && value !== null;
      if (typeof value === 'function' || (isObject && (isOutside(value) || Object.isFrozen(value)))) continue;
      if (isObject && !paths.has(value)) paths.set(value, `${path}.${key}`);
      else values.set(`${path}.${key}`, isObject ? paths.get(value) : value);
    }
  }
  return values;
}

/** The first few paths at which two dumps differ. */
export function differences(a, b) {
  const paths = [...new Set([...a.keys(), ...b.keys()])].filter((path) => !Object.is(a.get(path), b.get(path)));
  return paths.slice(0, 5).map((path) => `${path}: ${a.get(path)} and ${b.get(path)}`);
}
