import { FlipFlop } from '../../sim/flip-flop.ts';
import { LookupTable } from '../../sim/lookup-table.ts';
import { Net } from '../../sim/net.ts';
import { Watcher } from '../../sim/watcher.ts';
import { Wire } from '../../sim/wire.ts';
import { blockName } from '../catalog/blocks.ts';
import type { Circuit } from '../core/circuit.ts';
import type { RegisterMap } from '../core/register-map.ts';
import type { Register } from '../core/register.ts';
import { linksOf, type Link } from './routing.ts';

const LINES = [0, 1, 2, 3];

/** A row input: its global through two flip-flops on SYSCLK, or straight through. */
class RowInput {
  private readonly selected: Net;
  private readonly output: Net;
  private readonly stages: readonly FlipFlop[];

  constructor({ nets, scheduler }: Circuit, row: number, line: number) {
    this.selected = nets.get(`Row${row}.select${line}`);
    this.output = nets.get(`Row${row}.in${line}`);
    this.stages = [1, 2].map((stage) => new FlipFlop(new Net(scheduler, `Row${row}.in${line} stage ${stage}`, 1)));
    this.stages[0].connect(this.selected, nets.get('SYSCLK'));
    this.stages[1].connect(this.stages[0].output, nets.get('SYSCLK'));
  }

  configure(direct: boolean): void {
    this.output.mirror(direct ? this.selected : this.stages[1].output);
  }
}

/** The logic of one row that is not a plain switch: its synchronisers and lookup tables. */
class Row {
  private readonly inputs: readonly RowInput[];
  private readonly luts: readonly LookupTable[];
  private readonly registers: Record<'SYN' | 'IS' | 'LT0' | 'LT1' | 'DSM', Register>;
  /** RDIxDSM's control signal: while it is high, a line that averages stands for the next one. */
  private readonly average: Watcher;

  constructor(
    private readonly circuit: Circuit,
    private readonly row: number,
  ) {
    const { registers, nets, scheduler } = circuit;
    const configure = (): void => this.configure();
    const named = (suffix: string): Register => registers.named(`RDI${row}${suffix}`).onChange(configure);
    this.registers = { SYN: named('SYN'), IS: named('IS'), LT0: named('LT0'), LT1: named('LT1'), DSM: named('DSM') };
    this.inputs = LINES.map((line) => new RowInput(circuit, row, line));
    this.luts = LINES.map((line) => new LookupTable(nets.get(`Row${row}.lut${line}`)));
    this.average = new Watcher(scheduler, configure);
    registers.onReset.add(configure);
  }

  private configure(): void {
    const { part, nets } = this.circuit;
    const { SYN, IS, LT0, LT1, DSM } = this.registers;
    const averaged = DSM.value & 0x0f;
    this.average.watch((averaged !== 0 && nets.find(`${blockName(part, DSM.value >> 4)}.out`)) || null);
    const output = (line: number): Net =>
      nets.get(`Row${this.row}.out${(line + ((averaged >> line) & this.average.level)) & 3}`);
    for (const line of LINES) {
      this.inputs[line].configure(((SYN.value >> line) & 1) === 1);
      const code = (((LT1.value << 8) | LT0.value) >> (4 * line)) & 0x0f;
      const a = (IS.value >> line) & 1 ? nets.get(`Row${this.row}.in${line}`) : output(line);
      this.luts[line].configure(code, a, output((line + 1) & 3));
    }
  }
}

/** A link with its nets and registers looked up, since firmware may rewrite them all the time. */
class Switch {
  readonly registers: readonly Register[];

  private readonly tests: readonly { register: Register; mask: number; value: number; wanted: boolean }[];

  constructor(
    { when, unless }: Link,
    registers: RegisterMap,
    private readonly source: Net,
    readonly wire: Wire,
  ) {
    this.tests = (unless ? [...when, unless] : when).map((condition) => ({
      register: registers.named(condition.register),
      mask: condition.mask,
      value: condition.value,
      wanted: condition !== unless,
    }));
    this.registers = this.tests.map(({ register }) => register);
  }

  /** True if it has opened or closed. */
  update(): boolean {
    const { tests } = this;
    let closed = true;
    for (let i = 0; closed && i < tests.length; i++)
      closed = ((tests[i].register.value & tests[i].mask) === tests[i].value) === tests[i].wanted;
    return this.wire.connect(this.source, closed);
  }
}

function update(switches: readonly Switch[]): void {
  const moved = switches.filter((each) => each.update());
  for (const { wire } of moved) wire.resolve();
}

/** The buses between pins and blocks. A register's write opens and closes just the links that depend on it. */
export class Interconnect {
  readonly rows: readonly Row[];

  private readonly wires = new Map<string, Wire>();

  constructor(circuit: Circuit) {
    const { part, registers, nets, warnings } = circuit;
    const switches = linksOf(part).map((link) => {
      const wire = this.wires.get(link.to) ?? new Wire(nets.get(link.to), warnings);
      this.wires.set(link.to, wire);
      return new Switch(link, registers, nets.get(link.from), wire);
    });
    for (const register of new Set(switches.flatMap((each) => each.registers))) {
      const affected = switches.filter((each) => each.registers.includes(register));
      register.onChange(() => update(affected));
    }
    registers.onReset.add(() => update(switches));
    this.rows = LINES.slice(0, part.digitalRows).map((row) => new Row(circuit, row));
    registers.onReset.add(() => {
      for (const { sources, net } of this.wires.values()) if (sources.length === 0) net.set(1);
    });
  }
}
