import { Charging, steadyAt, type Load } from '../../sim/courses.ts';
import { OPEN, Strength } from '../../sim/drive.ts';
import type { Driver } from '../../sim/driver.ts';
import { levelOf } from '../../sim/pin.ts';
import type { Voltage } from '../../sim/voltage.ts';
import type { AnalogContext } from './context.ts';
import { decodeMuxBus, type MuxBusSettings } from './converter-settings.ts';
import { Follower } from './follower.ts';
import type { PinNode } from './pin-nodes.ts';
import { Moving, Sum, VDD } from './solver/elements.ts';
import { Tap } from './solver/tap.ts';

/** Stands in for the bus's own capacitance when nothing on it has any. */
const LEAST_FARADS = 1e-12;
const NO_LOAD: Load = Object.freeze({ farads: 0, siemens: 0, amps: 0 });

function plus(a: Load, b: Load): Load {
  return { farads: a.farads + b.farads, siemens: a.siemens + b.siemens, amps: a.amps + b.amps };
}

/** One of the two buses, with the pins on its side of the chip. */
class Side {
  settings: MuxBusSettings;
  /** The bus, and the pins that alternate between it and Vdd. */
  readonly bus: Moving;
  readonly sensors: Moving;
  readonly clock: Tap;
  readonly enable: Tap;
  readonly discharge: readonly Tap[];
  readonly clockOutput: Follower;
  staticLoad = NO_LOAD;
  switchedLoad = NO_LOAD;

  constructor(context: AnalogContext, index: number, onClock: (time: number) => void, onEdge: (time: number) => void) {
    const { part, nets, node, read, timeline } = context;
    this.settings = decodeMuxBus(part, index, read);
    this.bus = new Moving(node(`MuxBus${index}`), steadyAt(0));
    this.sensors = new Moving(node(`MuxBus${index}.sensors`), steadyAt(0));
    this.clock = new Tap(timeline, onClock);
    this.enable = new Tap(timeline, onEdge);
    this.discharge = [new Tap(timeline, onEdge), new Tap(timeline, onEdge)];
    this.clockOutput = new Follower(nets.get(`MuxBus${index}.clock`));
  }

  get pins(): number[] {
    return [...this.settings.staticPins, ...this.settings.switchedPins];
  }

  get load(): Load {
    const { amps, idleAmps } = this.settings;
    const load = plus(this.staticLoad, this.clock.level === 1 ? this.switchedLoad : NO_LOAD);
    return { farads: load.farads, siemens: load.siemens, amps: load.amps + (this.enable.level ? amps : idleAmps) };
  }

  get discharging(): boolean {
    return this.discharge[0].level === 1 || this.discharge[1].level === 1;
  }
}

/** The analog mux buses. Each is one capacitor, charged by its IDAC, by resistors and by precharged pins. */
export class MuxBuses {
  private readonly sides: readonly Side[];
  /** By pin; made when the pin first joins. */
  private readonly drivers = new Map<number, Driver>();
  private members: readonly number[] = [];
  private readonly pinChanged = (): void => this.reload();

  constructor(
    private readonly context: AnalogContext,
    private readonly pins: readonly PinNode[],
    private readonly voltageOf: (name: string) => Voltage,
  ) {
    const charge = (time: number): void => this.charge(time);
    this.sides = [0, 1].map((index) => new Side(context, index, (time) => this.clockChanged(index, time), charge));
  }

  /** Reads the registers. It makes its own change of the timeline, since pins leave before that and join after it. */
  configure(): void {
    const { part, read, timeline } = this.context;
    const settings = this.sides.map((_, index) => decodeMuxBus(part, index, read));
    const members = settings.flatMap(({ staticPins, switchedPins }) => [...staticPins, ...switchedPins]);
    for (const pin of this.members) this.pins[pin].onChange.remove(this.pinChanged);
    for (const pin of this.members) if (!members.includes(pin)) this.driver(pin).set(OPEN);
    timeline.change(() => this.connect(settings));
    this.members = members;
    settings.forEach(({ staticPins, switchedPins }, index) => {
      const carry = (pins: readonly number[], name: string): void =>
        pins.forEach((pin) => this.driver(pin).carry(this.voltageOf(name), Strength.MuxBus));
      carry(staticPins, `MuxBus${index}`);
      carry(switchedPins, `MuxBus${index}.sensors`);
    });
    for (const pin of members) this.pins[pin].listen(this.pinChanged);
  }

  /** Within a change: looks again at what hangs on the pins. */
  reload(): void {
    const { scheduler, timeline } = this.context;
    const loadOf = (pins: readonly number[]): Load =>
      pins.reduce((load, pin) => plus(load, this.pins[pin].pin.load), NO_LOAD);
    for (const side of this.sides) {
      const { bus } = side;
      // It starts from where a driven pin has left it.
      if (timeline.definitions[bus.output] !== bus) bus.source = steadyAt(timeline.voltsAt(bus.output, scheduler.now));
      side.staticLoad = loadOf(side.settings.staticPins);
      side.switchedLoad = loadOf(side.settings.switchedPins);
    }
    for (const side of this.sides) {
      const driven = this.drivenPin(side);
      for (const node of [side.bus, side.sensors])
        timeline.define(node.output, driven === undefined ? node : Sum.copy(node.output, driven.node));
    }
    this.charge(scheduler.now);
  }

  private driver(pin: number): Driver {
    let driver = this.drivers.get(pin);
    if (!driver) this.drivers.set(pin, (driver = this.pins[pin].pin.attach('the analog mux bus')));
    return driver;
  }

  private connect(settings: readonly MuxBusSettings[]): void {
    const { net, scheduler } = this.context;
    const { now } = scheduler;
    const [left, right] = this.sides;
    for (const [index, side] of this.sides.entries()) {
      const { staticPins, clock, amps, idleAmps, currentEnable, discharge } = settings[index];
      const staying = side.settings.staticPins.filter((pin) => staticPins.includes(pin));
      side.staticLoad = staying.reduce((load, pin) => plus(load, this.pins[pin].pin.load), NO_LOAD);
      for (const id of staticPins.filter((pin) => !staying.includes(pin))) {
        const { load, volts } = this.pins[id].pin;
        this.share(side, load.farads, volts, now);
        side.staticLoad = plus(side.staticLoad, load);
      }
      const switching = clock !== null && settings[index].switchedPins.length > 0;
      side.clock.select(switching ? net(clock) : null);
      side.clockOutput.follow(net(clock ?? 'LOW'));
      side.enable.select(amps + idleAmps > 0 ? net(currentEnable) : null);
      side.discharge.forEach((tap, n) => tap.select(n < discharge.length ? net(discharge[n]) : null));
    }
    if (settings[0].joined && !left.settings.joined) {
      this.share(left, right.load.farads, right.bus.source.voltsAt(now), now);
      right.bus.source = left.bus.source;
    }
    this.sides.forEach((side, index) => (side.settings = settings[index]));
    this.reload();
  }

  /** The sides that are one node with this one. */
  private group(side: Side): readonly Side[] {
    return side.settings.joined ? this.sides : [side];
  }

  /** A pin that is driven harder than the bus can, which the bus then simply follows. */
  private drivenPin(side: Side): PinNode | undefined {
    const driven = this.group(side)
      .flatMap(({ pins }) => pins.map((pin) => this.pins[pin]))
      .filter(({ pin }) => pin.winner !== null && pin.winner.drive.strength > Strength.MuxBus);
    const [first] = driven;
    first?.track();
    const other = driven.find(({ pin }) => levelOf(pin.volts) !== levelOf(first.pin.volts));
    if (other) {
      const message = `The analog mux bus joins ${first.pin.name} to ${other.pin.name}, and they are driven apart.`;
      this.context.warnings.add('fight:mux bus', message);
    }
    return first;
  }

  private loadOn(side: Side): Load {
    return side.settings.joined ? plus(this.sides[0].load, this.sides[1].load) : side.load;
  }

  /** Joins a charged capacitor to the bus. `counted` is how much of it the bus's load includes already. */
  private share(side: Side, farads: number, volts: number, time: number, counted = 0): void {
    const own = Math.max(this.loadOn(side).farads - counted, LEAST_FARADS);
    const shared = steadyAt((own * side.bus.source.voltsAt(time) + farads * volts) / (own + farads));
    for (const member of this.group(side)) member.bus.source = shared;
  }

  private clockChanged(index: number, time: number): void {
    const side = this.sides[index];
    const { farads } = side.switchedLoad;
    if (side.clock.level === 1) this.share(side, farads, this.context.timeline.volts[VDD], time, farads);
    this.charge(time);
  }

  /** Sets the buses on their courses from this time on. */
  private charge(time: number): void {
    const vdd = this.context.timeline.volts[VDD];
    const [left, right] = this.sides;
    for (const side of this.sides) {
      const { bus, settings } = side;
      if (settings.joined && side === right) bus.source = left.bus.source;
      else if (side.discharging || (settings.joined && right.discharging)) bus.source = steadyAt(0);
      else {
        const { farads, siemens, amps } = this.loadOn(side);
        const load = { farads: Math.max(farads, LEAST_FARADS), siemens, amps };
        bus.source = new Charging(time, bus.source.voltsAt(time), load, vdd);
      }
      side.sensors.source = side.clock.level === 1 ? bus.source : steadyAt(vdd);
    }
  }
}
