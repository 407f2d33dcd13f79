import { outside } from '../../sim/outside.ts';
import { PinVoltage } from '../../sim/pin-voltage.ts';
import { HIGH_ABOVE_VOLTS } from '../../sim/pin.ts';
import type { Setting, Voltage } from '../../sim/voltage.ts';
import { bondedPins, parsePin, pinName } from '../catalog/pins.ts';
import { registersOf } from '../catalog/registers.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Cpu } from '../core/cpu.ts';
import type { Register } from '../core/register.ts';
import type { DigitalSystem } from '../digital/digital-system.ts';
import type { Gpio } from '../io/gpio.ts';
import { AnalogArray } from './analog-array.ts';
import type { AnalogContext } from './context.ts';
import { Decimator } from './decimator.ts';
import { Decoded } from './decoded.ts';
import { LimitedColumn, LimitedPwm } from './limited-columns.ts';
import { MuxBuses } from './mux-buses.ts';
import { NodeVoltage, PinNode } from './pin-nodes.ts';
import { Sar } from './sar.ts';
import { BANDGAP_VOLTS } from './settings.ts';
import * as nodes from './solver/elements.ts';
import { Timeline } from './solver/timeline.ts';
import { analogBlocksOf, innerNodesOf } from './wiring.ts';

/** The manual gives no slope for the temperature sensor. */
const SENSOR_VOLTS_PER_KELVIN = 3.3e-3;
const ZERO_CELSIUS_KELVIN = 273.15;
/** Registers that have models of their own, though their group sets the columns up. */
const NOT_SETTINGS = /^(ASY_CR|DEC\d?_D[HL])$/;
const COLUMN_GROUPS = ['Analog columns', 'Type E columns', 'Decimators'];

/** Everything analog on the chip: builds the parts, and tells them when their registers or the supply change. */
export class AnalogSystem {
  /** Every voltage that can be probed: the bonded pins, under their own names, and the inner nodes. */
  readonly voltages: readonly Voltage[];
  /** The bonded pins again, but a probe is given NaN while the pin is a plain logic signal. */
  readonly analogPins: readonly Voltage[];
  readonly timeline: Timeline;
  readonly array: AnalogArray;
  readonly decimators: readonly Decimator[];
  readonly limitedColumns: readonly LimitedColumn[];
  readonly sar: Sar | null;

  private readonly pins: readonly PinNode[];
  private readonly pinVoltages: readonly PinVoltage[];
  private readonly limitedPwm: LimitedPwm | null;
  private readonly muxBuses: MuxBuses | null;
  /** Look-ups by name, which only ever grow. */
  private readonly nodeNumbers = outside(new Map(nodes.FIXED_NAMES.map((name, node) => [name, node])));
  private readonly nodeVoltages = outside(new Map<string, Voltage>());
  private readonly registers = outside(new Map<string, Register>());

  constructor(
    private readonly circuit: Circuit & { readonly digital: DigitalSystem },
    gpio: Gpio,
    cpu: Cpu,
    private readonly vdd: Setting,
    private readonly temperature: Setting,
  ) {
    const { part, scheduler, nets, registers, interrupts, warnings } = circuit;
    const timeline = (this.timeline = new Timeline(circuit));
    const voltageOf = (name: string): Voltage => this.voltageOf(name);
    const context: AnalogContext = {
      part,
      scheduler,
      nets,
      registers,
      interrupts,
      warnings,
      timeline,
      read: (name) => this.register(name).value,
      decoded: (decode) => new Decoded((name) => this.register(name), decode),
      node: (name) => this.node(name),
      net: (name) => nets.find(name) ?? nets.get('LOW'),
    };
    // The pins are numbered first, and in order.
    this.pins = gpio.pins.map((pin) => new PinNode(timeline, pin, this.number(pin.name)));
    const bonded = bondedPins(part).map((id) => gpio.pins[id]);
    const [always, whileAnalog] = [false, true].map((only) => bonded.map((pin) => new PinVoltage(pin, only)));
    this.pinVoltages = [...always, ...whileAnalog];
    this.analogPins = whileAnalog;
    this.voltages = [...always, ...innerNodesOf(part).map(voltageOf)];

    this.array = new AnalogArray(context, cpu, gpio.pins, voltageOf);
    this.decimators = Array.from({ length: part.decimators }, (_, index) => new Decimator(context, index));
    const pwm = (this.limitedPwm = part.limitedColumns > 0 ? new LimitedPwm(context) : null);
    this.limitedColumns = analogBlocksOf(part).limited.map((spec) => new LimitedColumn(context, spec, pwm!));
    this.muxBuses = part.muxBuses > 0 ? new MuxBuses(context, this.pins, voltageOf) : null;
    const voltsOf = (name: string): number => (gpio.pins[parsePin(name) ?? -1] ?? voltageOf(name)).volts;
    this.sar = part.sar ? new Sar(context, circuit.digital, voltsOf) : null;

    this.attachRegisters(gpio);
    registers.onReset.add(() => this.reset());
    for (const setting of [vdd, temperature]) setting.afterChange.add(() => this.supplyChanged());
    this.supplyChanged();
  }

  /** Brings every voltage, net and probe up to the present. */
  catchUp(): void {
    this.timeline.flush();
    for (const pin of this.pins) pin.updateLevel();
    for (const pin of this.pinVoltages) pin.catchUp();
  }

  /** By name, in any case and any family's spelling. */
  findVoltage(name: string): Voltage | undefined {
    const pin = parsePin(name);
    const plain = (text: string): string => text.toUpperCase().replace(/^ACB/, 'ACC');
    const wanted = plain(pin === undefined ? name : pinName(pin));
    return this.voltages.find((voltage) => plain(voltage.name) === wanted);
  }

  /**
   * A block of columns 0 to 3 as it is now. A switched-capacitor block's `volts` are those of its last second phase,
   * since in the first it may return to AGND.
   */
  blockState(name: string): { volts: number; clipping: boolean } | undefined {
    this.timeline.catchUp();
    const block = [...this.array.continuous, ...this.array.switched].find(({ spec }) => spec.name === name);
    return block && { volts: block.settledVolts, clipping: block.clipping };
  }

  private attachRegisters(gpio: Gpio): void {
    const { part, registers, nets } = this.circuit;
    const { timeline } = this;
    for (const { name, group } of registersOf(part)) {
      const register = registers.named(name);
      const whenChanged = (action: () => void): unknown =>
        register.onWrite((_, previous) => register.value !== previous && action());
      if (group === 'Analog mux buses') whenChanged(() => this.muxBuses!.configure());
      if (name.startsWith('AMUX_CFG') || (COLUMN_GROUPS.includes(group) && !NOT_SETTINGS.test(name)))
        whenChanged(() => this.configure());
    }
    const limited = registers.named('ACE_CMP_CR0');
    const states = this.limitedColumns.map(({ spec }) => nets.get(`ACMP${spec.column}`));
    limited.shows(() => states.reduce((byte, net, i) => byte | (net.level << (4 + i)), limited.value & 0b11));

    // A masked comparator's interrupt is posted late, and an unmasked one must be on time.
    for (const name of ['INT_CLR0', 'INT_MSK0', 'INT_VC']) registers.named(name).beforeAccess(() => timeline.catchUp());
    registers.named('INT_MSK0').onWrite(() => timeline.plan());
    registers.beforeReset.add(() => this.catchUp());
    gpio.ports.forEach((port, index) => {
      if (index > 0 && this.muxBuses === null) return;
      port.data.beforeAccess(() => this.updateLevels(index));
    });
  }

  private updateLevels(port: number): void {
    for (let pin = 8 * port; pin < 8 * port + 8; pin++) this.pins[pin].updateLevel();
  }

  private configure(): void {
    this.timeline.change(() => {
      for (const decimator of this.decimators) decimator.update();
      const taken = this.decimators.map((decimator) => decimator.interruptColumn);
      this.array.configure(taken);
      this.limitedPwm?.configure();
      for (const column of this.limitedColumns) column.configure(taken.includes(column.spec.column));
    });
    this.array.drivePins();
  }

  private reset(): void {
    for (const decimator of this.decimators) decimator.reset();
    for (const column of this.limitedColumns) column.overRange = false;
    this.configure();
    this.timeline.change(() => this.array.reset());
    this.muxBuses?.configure();
    for (const pin of this.pins) pin.forget();
  }

  private supplyChanged(): void {
    const { timeline, circuit } = this;
    const { volts } = timeline;
    timeline.change(() => {
      volts[nodes.VDD] = volts[nodes.HIGH_RAIL] = this.vdd.value;
      volts[nodes.HALF_VDD] = this.vdd.value / 2;
      volts[nodes.VBG] = BANDGAP_VOLTS;
      volts[nodes.PIN_THRESHOLD] = HIGH_ABOVE_VOLTS;
      volts[nodes.VTEMP] = SENSOR_VOLTS_PER_KELVIN * (this.temperature.value + ZERO_CELSIUS_KELVIN);
      for (const column of this.limitedColumns) column.charge(circuit.scheduler.now);
      this.muxBuses?.reload();
    });
  }

  private register(name: string): Register {
    let register = this.registers.get(name);
    if (!register) this.registers.set(name, (register = this.circuit.registers.named(name)));
    return register;
  }

  private number(name: string): number {
    const { nodeNumbers } = this;
    let node = nodeNumbers.get(name);
    if (node === undefined)
      nodeNumbers.set(name, (node = nodes.FIRST_FREE_NODE + nodeNumbers.size - nodes.FIXED_NAMES.length));
    return node;
  }

  private node(name: string): number {
    const node = this.number(name);
    if (node >= nodes.FIRST_FREE_NODE) this.pins[node - nodes.FIRST_FREE_NODE]?.track();
    return node;
  }

  private voltageOf(name: string): Voltage {
    let voltage = this.nodeVoltages.get(name);
    if (!voltage) {
      voltage = new NodeVoltage(this.timeline, this.circuit.scheduler, name, this.number(name));
      this.nodeVoltages.set(name, voltage);
    }
    return voltage;
  }
}
