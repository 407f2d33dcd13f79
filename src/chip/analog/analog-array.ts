import type { Pin } from '../../sim/pin.ts';
import type { Voltage } from '../../sim/voltage.ts';
import { parsePin } from '../catalog/pins.ts';
import type { Cpu } from '../core/cpu.ts';
import { Column } from './column.ts';
import type { AnalogContext } from './context.ts';
import { ContinuousBlock } from './continuous-block.ts';
import type { Decoded } from './decoded.ts';
import { decodeReferences, type ReferenceSettings } from './settings.ts';
import { AGND, REF_HI, REF_LO, Sum } from './solver/elements.ts';
import { Stall } from './stall.ts';
import { SwitchedBlock } from './switched-block.ts';
import { OUTPUT_PINS, analogBlocksOf } from './wiring.ts';

/** The references, and columns 0 to 3 with their blocks. It answers to the blocks' own registers. */
export class AnalogArray {
  readonly continuous: readonly ContinuousBlock[];
  readonly switched: readonly SwitchedBlock[];
  readonly columns: readonly Column[];

  private readonly references: Decoded<ReferenceSettings>;
  private readonly stall: Stall;

  constructor(
    private readonly context: AnalogContext,
    cpu: Cpu,
    pins: readonly Pin[],
    voltageOf: (name: string) => Voltage,
  ) {
    const { part, registers, timeline } = context;
    this.references = context.decoded(decodeReferences);
    const specs = analogBlocksOf(part);
    this.continuous = specs.continuous.map((spec) => new ContinuousBlock(context, spec));
    this.switched = specs.switched.map((spec) => new SwitchedBlock(context, spec));
    this.continuous.forEach((block, index) => (block.neighbour = this.continuous[index ^ 1]));
    for (const block of this.switched)
      block.partner = this.switched.find(({ spec }) => spec.name === block.spec.partner)!;
    this.columns = timeline.columns = this.continuous.map((block, index) => {
      const switched = this.switched.filter(({ spec }) => spec.column === index);
      const pin = pins[parsePin(OUTPUT_PINS[index])!];
      return new Column(context, index, block, switched, voltageOf(`ABUS${index}`), pin);
    });
    this.stall = new Stall(context, cpu);

    for (const block of this.continuous) {
      for (const register of block.spec.registers.map((name) => registers.named(name)))
        register.onWrite((_, previous) => register.value !== previous && this.continuousWritten(block));
    }
    for (const block of this.switched) {
      const apply = (): void => this.switchedWritten(block);
      for (const name of block.spec.registers) this.stall.guard(registers.named(name), block.spec.column, apply);
    }
    const comparators = registers.named('CMP_CR0');
    comparators.beforeAccess(() => timeline.catchUp());
    comparators.shows(() => (timeline.buses.acmp << 4) | (comparators.value & 0b1111));
    registers.named('CLK_CR0').onWrite(() => this.restartClocks());
  }

  /** Within a change: reads the registers that are not the blocks' own. `taken` has the columns whose interrupts decimators have taken over. */
  configure(taken: readonly (number | null)[]): void {
    for (const column of this.columns) column.holdBus();
    const powerChanged = this.references.update();
    if (powerChanged) this.connectReferences();
    const changed = this.continuous.map((block) => block.decode());
    for (const block of this.continuous) if (changed[block.spec.column]) this.connectPair(block);
    if (powerChanged) for (const block of this.switched) block.configure();
    for (const column of this.columns)
      if (column.configure(taken.includes(column.index)) || powerChanged || changed[column.index])
        column.connectBlocks();
  }

  /** Within a change, when every register has been reset. */
  reset(): void {
    for (const block of this.switched) block.configure();
    for (const column of this.columns) column.connectBlocks();
  }

  /** After a change. */
  drivePins(): void {
    for (const column of this.columns) column.drivePin();
  }

  private connectReferences(): void {
    const { node, timeline } = this.context;
    const { ground, span } = this.references.settings;
    for (const [output, side] of [
      [AGND, 0],
      [REF_HI, 1],
      [REF_LO, -1],
    ]) {
      const terms = [[node(ground.node), ground.times] as const, [node(span.node), side * span.times] as const];
      timeline.define(output, new Sum(output, terms));
    }
  }

  private connectPair(block: ContinuousBlock): void {
    block.connect();
    if (block.neighbour.settings.instrumentation) block.neighbour.connect();
  }

  private continuousWritten(block: ContinuousBlock): void {
    const column = this.columns[block.spec.column];
    this.context.timeline.change(() => {
      column.holdBus();
      block.decode();
      this.connectPair(block);
      column.connectBlocks();
    });
    column.drivePin();
  }

  private switchedWritten(block: SwitchedBlock): void {
    const column = this.columns[block.spec.column];
    this.context.timeline.change(() => block.configure() && column.connectBlocks(), true);
    column.drivePin();
  }

  private restartClocks(): void {
    const { timeline } = this.context;
    for (const { clock } of this.columns) clock.restart();
    timeline.change(() => timeline.rewire());
  }
}
