import { bondedPins, pinName } from '../../chip/catalog/pins.ts';
import type { Chip } from '../../chip/chip.ts';
import { isClosed, linksOf, type Link } from '../../chip/digital/routing.ts';
import { DRIVE_MODES } from '../../chip/io/drive-modes.ts';
import { lookUp, usesA, usesB } from '../../sim/lookup-table.ts';
import { analogReaders, readAnalogSetup, type AnalogSetup } from './analog/setup.ts';
import { blocksInUse, type BlockUse } from './block-use.ts';
import { clockTree, type Clock } from './clock-tree.ts';
import { isPin, type Edge, type Reader } from './path.ts';

/** One net passing its signal to another, as the registers stand. */
interface Connection extends Edge {
  /** The switch that makes it, if it is one. */
  readonly link?: Link;
  readonly inverts?: boolean;
}

/** One of a row's four input lines, output lines and LUTs. */
export interface RowLine {
  readonly row: number;
  readonly n: number;
  readonly synchronised: boolean;
  readonly code: number;
  /** The nets on the LUT's inputs; null for one that its code ignores. */
  readonly a: string | null;
  readonly b: string | null;
}

/** A net that a path comes to, and whether the signal is upside down by then. */
export interface Reached {
  readonly net: string;
  readonly inverted: boolean;
}

/** What is joined to what in the digital system at one moment. Paths start and end at pins and blocks. */
export class Wiring {
  readonly blocks: readonly BlockUse[];
  readonly lines: readonly RowLine[];
  readonly connections: readonly Connection[];
  readonly clocks: readonly Clock[];
  readonly analog: AnalogSetup;
  readonly allReaders: readonly Reader[];
  /** A register's stored value, by name; 0 for one that the part lacks. */
  readonly read = (register: string): number => this.chip.registers.named(register).value;

  private readonly byEnd = { from: new Map<string, Connection[]>(), to: new Map<string, Connection[]>() };

  constructor(readonly chip: Chip) {
    this.blocks = blocksInUse(chip);
    this.clocks = clockTree(chip);
    this.analog = readAnalogSetup(chip.part, this.read);
    this.allReaders = [
      ...this.blocks.flatMap(({ name, inputs }) => inputs.map((input) => ({ name, ...input }))),
      ...analogReaders(this.analog),
    ];
    this.lines = Array.from({ length: 4 * chip.part.digitalRows }, (_, index) => this.readLine(index >> 2, index & 3));
    this.connections = [
      ...linksOf(chip.part)
        .filter((link) => isClosed(link, this.read))
        .map((link) => ({ from: link.from, to: link.to, link })),
      ...this.lines.flatMap((line) => this.throughLine(line)),
      ...bondedPins(chip.part).flatMap((pin) => this.ontoPin(pin)),
      ...this.blocks.flatMap((block) => block.passes),
    ];
    for (const connection of this.connections)
      for (const end of ['from', 'to'] as const)
        this.byEnd[end].set(connection[end], [...(this.byEnd[end].get(connection[end]) ?? []), connection]);
  }

  into(net: string): readonly Connection[] {
    return this.byEnd.to.get(net) ?? [];
  }

  outOf(net: string): readonly Connection[] {
    return this.byEnd.from.get(net) ?? [];
  }

  /** The net itself, and every net that its signal comes from. */
  upstream(net: string): Reached[] {
    return this.walk(net, 'to', 'from');
  }

  /** The net itself, and every net that its signal goes on to. */
  downstream(net: string): Reached[] {
    return this.walk(net, 'from', 'to');
  }

  pinsBefore(net: string): Reached[] {
    return this.upstream(net).filter((reached) => isPin(reached.net));
  }

  pinsAfter(net: string): Reached[] {
    return this.downstream(net).filter((reached) => isPin(reached.net));
  }

  /** The blocks and analog columns that the signal arrives at. */
  readers(net: string): Reader[] {
    const nets = new Set(this.downstream(net).map((reached) => reached.net));
    return this.allReaders.filter((reader) => nets.has(reader.net));
  }

  /** The block whose output this is. */
  blockOf(net: string): BlockUse | undefined {
    return this.blocks.find(({ members }) => members.includes(net.split('.')[0]));
  }

  lineOf(net: string): RowLine | undefined {
    const [, row, n] = /^Row(\d)\.[a-z]+(\d)$/.exec(net) ?? [];
    return this.lines[4 * Number(row) + Number(n)];
  }

  /** Where the signal starts: the far end of the connections that lead to it, as long as they do not branch. */
  origin(net: string): string {
    const seen = new Set([net]);
    for (const name of seen) {
      const sources = this.into(name);
      if (sources.length !== 1) return name;
      seen.add(sources[0].from);
    }
    return net;
  }

  /** The frequency that the net is set up for, even while the chip sleeps or its counter settles; 0 if it has none. */
  hertzOf(net: string, seen: readonly BlockUse[] = []): number {
    const origin = this.origin(net);
    const clock = this.clocks.find(({ name }) => name === origin);
    if (clock) return clock.hertz;
    const block = this.blockOf(origin);
    const divides = block?.enabled && ['timer', 'counter'].includes(block.head.kind) && !seen.includes(block);
    if (divides && origin.startsWith(block.tail.name))
      return this.hertzOf(block.head.clock, [...seen, block]) / (block.dr1 + 1);
    return this.chip.nets.find(net)?.wave?.hertz ?? 0;
  }

  private walk(start: string, near: keyof Edge, far: keyof Edge): Reached[] {
    const found = new Map([[start, false]]);
    for (const [net, inverted] of found)
      for (const connection of this.byEnd[near].get(net) ?? [])
        if (!found.has(connection[far])) found.set(connection[far], inverted !== Boolean(connection.inverts));
    return [...found].map(([net, inverted]) => ({ net, inverted }));
  }

  private readLine(row: number, n: number): RowLine {
    const field = (register: string, name: string): number =>
      this.chip.registers.named(`RDI${row}${register}`).field(name).value;
    const code = field(`LT${n >> 1}`, `LUT${n}`);
    return {
      row,
      n,
      synchronised: field('SYN', `RI${n}SYN`) === 0,
      code,
      a: usesA(code) ? `Row${row}.${field('IS', `IS${n}`) ? 'in' : 'out'}${n}` : null,
      b: usesB(code) ? `Row${row}.out${(n + 1) & 3}` : null,
    };
  }

  private throughLine({ row, n, code, a, b }: RowLine): Connection[] {
    const to = `Row${row}.lut${n}`;
    // Through XOR and XNOR the sense depends on the other input; they count as not inverting.
    const fallsWithA = [0, 1].every((other) => lookUp(code, 1, other) <= lookUp(code, 0, other));
    const fallsWithB = [0, 1].every((other) => lookUp(code, other, 1) <= lookUp(code, other, 0));
    return [
      { from: `Row${row}.select${n}`, to: `Row${row}.in${n}` },
      ...(a === null ? [] : [{ from: a, to, inverts: fallsWithA }]),
      ...(b === null ? [] : [{ from: b, to, inverts: fallsWithB }]),
    ];
  }

  private ontoPin(pin: number): Connection[] {
    const port = this.chip.gpio.ports[pin >> 3];
    const source = port.source(pin & 7);
    const { low, high } = DRIVE_MODES[port.mode(pin & 7)];
    return source === null || low === high ? [] : [{ from: source.name, to: pinName(pin) }];
  }
}
