import { OPEN, Strength, railDrive, type Drive } from './drive.ts';
import { Plug, type Net } from './net.ts';
import type { Voltage, VoltageSource } from './voltage.ts';

/** A pin, as its drivers know it. */
interface Driven {
  readonly name: string;
  readonly volts: number;
  drivers: readonly Driver[];
  resolve(): void;
  redrive(driver: Driver): void;
}

/** One party's hold on a pin: the chip's, or a bench part's. */
export class Driver {
  low = OPEN;
  high = OPEN;
  /** The net that chooses between `low` and `high`, if they differ. */
  data: Net | null = null;
  source: VoltageSource | null = null;
  node: Voltage | null = null;
  /** The capacitance to ground that this party adds. */
  farads = 0;

  private readonly plug = new Plug(() => this.pin.resolve());

  constructor(
    readonly pin: Driven,
    readonly owner: string,
  ) {}

  /** Whether it is stronger than a resistor at either level, and has no moving voltage. */
  get outright(): boolean {
    const strong = this.low.strength > Strength.Resistor && this.high.strength > Strength.Resistor;
    return strong && this.source === null && this.node === null;
  }

  get drive(): Drive {
    return this.data !== null && this.data.level === 1 ? this.high : this.low;
  }

  set(drive: Drive): void {
    this.change(null, drive, drive, null, null);
  }

  follow(data: Net, low: Drive, high: Drive): void {
    this.change(data, low, high, null, null);
  }

  generate(source: VoltageSource, strength: number): void {
    const drive = railDrive(strength, 0);
    this.change(null, drive, drive, source, null);
  }

  /** Puts a node of the chip on the pin. While that wins, the node's owner keeps the pin's logic level up to date. */
  carry(node: Voltage, strength: number): void {
    if (node === this.node && strength === this.low.strength) return;
    const drive = railDrive(strength, 0);
    this.change(null, drive, drive, null, node);
  }

  /** For its pin, which has no need to hear of the data while it mirrors it. */
  listen(listening: boolean): void {
    this.plug.moveTo(listening ? this.data : null);
  }

  load(farads: number): void {
    this.farads = farads;
    this.pin.resolve();
  }

  detach(): void {
    this.set(OPEN);
    this.load(0);
    this.pin.drivers = this.pin.drivers.filter((driver) => driver !== this);
  }

  private change(data: Net | null, low: Drive, high: Drive, source: VoltageSource | null, node: Voltage | null): void {
    if (data === this.data && low === this.low && high === this.high && source === this.source) return;
    this.data = data;
    this.low = low;
    this.high = high;
    this.source = source;
    this.node = node;
    this.pin.redrive(this);
  }
}
