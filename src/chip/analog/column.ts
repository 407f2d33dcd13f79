import { OPEN, Strength } from '../../sim/drive.ts';
import { LookupTable, PASS_A } from '../../sim/lookup-table.ts';
import type { Driver } from '../../sim/driver.ts';
import type { Pin } from '../../sim/pin.ts';
import type { Voltage } from '../../sim/voltage.ts';
import { ClockDivider } from './clock-divider.ts';
import { ColumnInterrupt } from './column-interrupt.ts';
import type { AnalogContext } from './context.ts';
import type { ContinuousBlock } from './continuous-block.ts';
import type { Decoded } from './decoded.ts';
import { Follower, NOT_A } from './follower.ts';
import { decodeColumn, type ColumnSettings } from './settings.ts';
import { withBit } from './solver/comparator-buses.ts';
import { BUS_WINDOW, EVERY_COUNT } from './solver/domain.ts';
import { Phased, Sum } from './solver/elements.ts';
import type { ClockedColumn } from './solver/phase-end.ts';
import { Tap } from './solver/tap.ts';
import type { SwitchedBlock } from './switched-block.ts';

const COUNTS = [0, 1, 2, 3];

/** What a column's blocks share: the clock, the analog bus with its output pin, and the comparator bus. */
export class Column implements ClockedColumn {
  readonly clock: ClockDivider;
  active = false;
  stepsWithin = 0;
  blocks: readonly SwitchedBlock[] = [];

  private readonly decoded: Decoded<ColumnSettings>;
  private interruptTaken = false;
  private readonly bus: number;
  /** The voltage that the bus keeps while nothing drives it. */
  readonly hold: number;
  private busIsDriven = false;
  private readonly buffer: Driver;
  private readonly gate: Tap;
  private readonly modulator: Tap;
  private readonly source: LookupTable;
  private readonly phi2: LookupTable;
  private readonly global: Follower;
  private readonly interrupt: ColumnInterrupt;

  constructor(
    private readonly context: AnalogContext,
    readonly index: number,
    private readonly continuous: ContinuousBlock,
    private readonly switched: readonly SwitchedBlock[],
    private readonly busVoltage: Voltage,
    pin: Pin,
  ) {
    const { nets, node, timeline } = context;
    this.decoded = context.decoded((read) => decodeColumn(context.part, index, read));
    this.clock = new ClockDivider(
      nets.get(`Column${index}.PHI1`),
      () => timeline.catchUp(),
      () => timeline.clockChanged(this.clock),
    );
    this.source = new LookupTable(nets.get(`Column${index}.clock`));
    this.phi2 = new LookupTable(nets.get(`Column${index}.PHI2`));
    this.phi2.configure(NOT_A, this.clock.output, this.clock.output);
    this.global = new Follower(nets.get(`Column${index}.global`));
    this.bus = node(`ABUS${index}`);
    this.hold = node(`ABUS${index}.hold`);
    this.buffer = pin.attach(`the output buffer of analog column ${index}`);
    this.gate = new Tap(timeline, () => this.applyGate());
    this.modulator = new Tap(timeline, () => this.applyModulator());
    this.interrupt = new ColumnInterrupt(context, index);
  }

  get settings(): ColumnSettings {
    return this.decoded.settings;
  }

  /** Before a change that may take the bus's driver away. */
  holdBus(): void {
    const { timeline, scheduler } = this.context;
    timeline.volts[this.hold] = timeline.voltsAt(this.bus, scheduler.now);
  }

  /** Reads the registers. A decimator may have taken the interrupt over. False if nothing has changed. */
  configure(interruptTaken: boolean): boolean {
    if (!this.decoded.update() && interruptTaken === this.interruptTaken) return false;
    this.interruptTaken = interruptTaken;
    const { net, timeline } = this.context;
    const { index, settings } = this;
    const { buses, outputs } = timeline;
    const source = net(settings.clock);
    if (source !== this.clock.source) {
      this.clock.select(source);
      this.source.configure(PASS_A, source, source);
      timeline.rewire();
    }
    this.gate.select(settings.gate === null ? null : net(settings.gate));
    this.applyGate();
    this.modulator.select(settings.modulator === null ? null : net(settings.modulator));
    this.applyModulator();
    buses.bypassed = withBit(buses.bypassed, index, settings.latch === 'bypassed');
    buses.openInPhi2 = withBit(buses.openInPhi2, index, settings.latch === 'PHI2');
    buses.strobed = withBit(buses.strobed, index, settings.latch === 'source');
    if (buses.setLut(index, settings.lut)) timeline.rewire();

    const onPhase = settings.interrupt === 'PHI2';
    outputs.interrupting = withBit(outputs.interrupting, index, !interruptTaken && !onPhase);
    this.interrupt.select(onPhase && !interruptTaken ? this.clock.output : null);
    const [comparator, CBUS] = [outputs.nets[index]!, outputs.nets[index + 4]!];
    const globals = { comparator, CBUS, source, PHI1: this.clock.output, PHI2: this.phi2.output };
    this.global.follow(globals[settings.global]);
    return true;
  }

  /** Joins the blocks to the buses, as their own registers say. */
  connectBlocks(): void {
    const { timeline } = this.context;
    const { continuous, index, settings } = this;
    const powered = this.switched.filter((block) => block.settings.powered);
    const sampling = this.connectAnalogBus(powered.filter((block) => block.settings.toAnalogBus));
    const comparing = powered.filter((block) => block.settings.toComparatorBus).map(({ spec }) => spec.name);
    if (continuous.drivesComparatorBus) comparing.push(continuous.spec.name);
    this.checkDrivers('comparator bus', comparing, 'ORed');

    const latches = settings.latch !== 'bypassed' || continuous.settings.latch !== null;
    const pending = continuous.drivesComparatorBus || ((timeline.buses.latched >> index) & 1) === 1;
    const active = powered.length > 0 || (latches && pending);
    const stepsWithin = settings.latch === 'source' ? EVERY_COUNT : sampling ? BUS_WINDOW : 0;
    if (active !== this.active || stepsWithin !== this.stepsWithin) timeline.rewire();
    this.active = active;
    this.stepsWithin = stepsWithin;
    this.blocks = powered;
  }

  /** After a change, since the pin asks for the bus's voltage at once. */
  drivePin(): void {
    const { output } = this.settings;
    if (output === 'buffer' || (output === 'bypass' && this.busIsDriven))
      this.buffer.carry(this.busVoltage, Strength.Buffer);
    else this.buffer.set(OPEN);
  }

  /** True if a block drives the bus for only half of a phase. */
  private connectAnalogBus(blocks: readonly SwitchedBlock[]): boolean {
    const { node, timeline } = this.context;
    const { bus, settings, index } = this;
    const steady = this.continuous.settings.toAnalogBus;
    const names = [...steady, ...blocks.map(({ spec }) => `${spec.name}.out`)];
    this.checkDrivers('analog bus', names, 'averaged');
    this.busIsDriven = names.length > 0;

    const idle = settings.output === 'bypass' && !this.busIsDriven ? node(settings.pin) : this.hold;
    const drives = ({ settings: { swapPhases } }: SwitchedBlock, count: number): boolean =>
      swapPhases ? count < 2 : count >= (settings.sampleAndHold ? 3 : 2);
    const during = (count: number): Sum => {
      const nodes = [
        ...steady.map(node),
        ...blocks.filter((block) => drives(block, count)).map(({ output }) => output),
      ];
      return Sum.mean(bus, nodes.length > 0 ? nodes : [idle]);
    };
    timeline.define(bus, blocks.length === 0 ? during(0) : new Phased(index, COUNTS.map(during)));
    return blocks.some((block) => drives(block, 3) && !drives(block, 2));
  }

  private checkDrivers(bus: string, drivers: readonly string[], outcome: string): void {
    if (drivers.length < 2) return;
    const message = `${drivers.join(' and ')} all drive the ${bus} of column ${this.index}, and are ${outcome} there.`;
    this.context.warnings.add(`fight:${bus} ${this.index}`, message);
  }

  private applyGate(): void {
    const { buses } = this.context.timeline;
    buses.gates = withBit(buses.gates, this.index, this.settings.gate === null || this.gate.level === 1);
  }

  private applyModulator(): void {
    const typeC = this.switched[this.index & 1];
    typeC.modulate(this.settings.modulator === null ? null : this.modulator.level);
    this.context.timeline.disturb();
  }
}
