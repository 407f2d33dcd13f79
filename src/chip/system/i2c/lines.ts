import { FlipFlop } from '../../../sim/flip-flop.ts';
import { Net } from '../../../sim/net.ts';
import { Watcher } from '../../../sim/watcher.ts';
import { Wave } from '../../../sim/wave.ts';
import { parsePin } from '../../catalog/pins.ts';
import type { Circuit } from '../../core/circuit.ts';
import type { Gpio } from '../../io/gpio.ts';

export interface I2cPins {
  readonly sda: string;
  readonly scl: string;
}

/** By block, then by PSelect. */
export const I2C_PINS: readonly (readonly I2cPins[])[] = [
  [
    { sda: 'P1[5]', scl: 'P1[7]' },
    { sda: 'P1[0]', scl: 'P1[1]' },
  ],
  [
    { sda: 'P1[2]', scl: 'P1[6]' },
    { sda: 'P3[0]', scl: 'P3[2]' },
  ],
];

/** A line is seen this many sample clocks after the block changes it. */
export const INPUT_LAG = 2;

export interface BusEvents {
  start(): void;
  stop(): void;
  clockRose(sda: number): void;
  clockFell(): void;
}

/** SDA or SCL. */
class Line {
  /** What the block puts on the pin: 1 lets go. */
  readonly output: Net;
  readonly seen: Net;

  private pin: number | null = null;
  private readonly stages: readonly FlipFlop[];
  private readonly watcher: Watcher;

  constructor(
    { scheduler, nets }: Circuit,
    private readonly gpio: Gpio,
    name: string,
    onEdge: () => void,
  ) {
    this.output = nets.get(name);
    this.stages = [1, 2].map((stage) => new FlipFlop(new Net(scheduler, `${name} stage ${stage}`, 1)));
    this.seen = this.stages[1].output;
    this.watcher = new Watcher(scheduler, onEdge);
  }

  attach(pinName: string | null, clock: Net): void {
    if (this.pin !== null) this.gpio.take(this.pin, null);
    this.pin = pinName === null ? null : parsePin(pinName)!;
    this.output.set(1);
    if (this.pin !== null) this.gpio.take(this.pin, this.output);
    const input = this.pin === null ? null : this.gpio.pins[this.pin].net;
    this.watcher.watch(null);
    this.stages[0].connect(input, input && clock);
    this.stages[1].connect(this.stages[0].output, input && clock);
    for (const { output } of this.stages) output.set(input?.level ?? 1);
    this.watcher.watch(this.seen);
  }
}

/** An I2C block's pins, as its sample clock sees them. */
export class Lines {
  readonly sda: Line;
  readonly scl: Line;
  readonly sampleClock: Net;

  private pins: I2cPins | null = null;
  private divider = 1;
  private sdaLevel = 1;
  private sclLevel = 1;
  private readonly sysclk: Net;

  constructor(
    circuit: Circuit,
    gpio: Gpio,
    name: string,
    private readonly events: BusEvents,
  ) {
    this.sda = new Line(circuit, gpio, `${name}.sda`, () => this.look());
    this.scl = new Line(circuit, gpio, `${name}.scl`, () => this.look());
    this.sampleClock = new Net(circuit.scheduler, `${name} sample clock`);
    this.sysclk = circuit.nets.get('SYSCLK');
    this.sysclk.listen(() => this.divide());
  }

  /** With no pins, they are ordinary port pins again. */
  configure(pins: I2cPins | null, divider: number): void {
    this.divider = divider;
    this.divide();
    if (pins?.sda === this.pins?.sda) return;
    this.pins = pins;
    this.sda.attach(pins && pins.sda, this.sampleClock);
    this.scl.attach(pins && pins.scl, this.sampleClock);
    this.sdaLevel = this.sda.seen.level;
    this.sclLevel = this.scl.seen.level;
  }

  private divide(): void {
    const { wave } = this.sysclk;
    if (wave === null) this.sampleClock.freeze();
    else
      this.sampleClock.describe(new Wave(wave.base, wave.origin, wave.period * this.divider, wave.high * this.divider));
  }

  private look(): void {
    const { sdaLevel, sclLevel, events } = this;
    const sda = (this.sdaLevel = this.sda.seen.level);
    const scl = (this.sclLevel = this.scl.seen.level);
    if (scl > sclLevel) events.clockRose(sda);
    else if (scl < sclLevel) events.clockFell();
    else if (scl === 1 && sda < sdaLevel) events.start();
    else if (scl === 1 && sda > sdaLevel) events.stop();
  }
}
