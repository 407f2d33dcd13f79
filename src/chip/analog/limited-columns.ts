import { Charging, steadyAt } from '../../sim/courses.ts';
import { FlipFlop } from '../../sim/flip-flop.ts';
import { LookupTable, PASS_A } from '../../sim/lookup-table.ts';
import { Net } from '../../sim/net.ts';
import { ClockDivider } from './clock-divider.ts';
import { ColumnInterrupt } from './column-interrupt.ts';
import type { AnalogContext } from './context.ts';
import { decodeLimited, decodeLimitedPwm, type LimitedSettings } from './converter-settings.ts';
import type { Decoded } from './decoded.ts';
import { A_AND_B, A_NAND_B, Follower, NOT_A } from './follower.ts';
import { HALF_VDD, Moving, Rail, Sum, VDD } from './solver/elements.ts';
import { Tap } from './solver/tap.ts';
import { Trigger } from './solver/triggers.ts';
import type { LimitedSpec } from './wiring.ts';

/** How slowly the integrator follows its modulator bit, and with FVal set. The manual gives neither. */
const TIME_CONSTANT_SECONDS = 400e-6;
const FAST_TIME_CONSTANT_SECONDS = 100e-6;

/** The signal that times both single-slope ADCs: a PWM of their own on VC3, or a digital block. */
export class LimitedPwm {
  readonly signal: LookupTable;
  readonly inverse: LookupTable;

  private readonly generator: ClockDivider;

  constructor(private readonly context: AnalogContext) {
    const { nets, scheduler } = context;
    this.generator = new ClockDivider(new Net(scheduler, 'ACE.generator'));
    this.signal = new LookupTable(nets.get('ACE.pwm'));
    this.inverse = new LookupTable(new Net(scheduler, 'ACE.pwm inverted'));
    this.inverse.configure(NOT_A, this.signal.output, this.signal.output);
  }

  /** Reads the registers. */
  configure(): void {
    const { part, read, net } = this.context;
    const { block, high, low } = decodeLimitedPwm(part, read);
    const starting = high > 0 && this.generator.source === null;
    if (high > 0) this.generator.select(net('VC3'), high + low, high);
    else this.generator.select(null);
    if (starting) this.generator.startAtNextRise();
    const source = block === null ? this.generator.output : net(block);
    this.signal.configure(PASS_A, source, source);
  }
}

/** A type E column: a comparator, and a capacitor that is a smoothed reference or a single-slope ADC's ramp. */
export class LimitedColumn {
  /** CMPST: the ramp had not reached the input when the last conversion ended. */
  overRange = false;

  private readonly decoded: Decoded<LimitedSettings>;
  private readonly output: number;
  private readonly held: number;
  private readonly capacitor: Moving;
  private readonly comparator: Trigger;
  private readonly rail: Rail;
  private readonly pwm: Tap;
  private readonly modulator: Tap;
  private readonly divider: ClockDivider;
  private readonly clock: LookupTable;
  /** The comparator bus's stages, in order. */
  private readonly bus: LookupTable;
  private readonly retimed: FlipFlop;
  private readonly synchronised: FlipFlop;
  private readonly gate: LookupTable;
  private readonly lut: LookupTable;
  private readonly global: Follower;
  private readonly interrupt: ColumnInterrupt;

  constructor(
    private readonly context: AnalogContext,
    readonly spec: LimitedSpec,
    private readonly timing: LimitedPwm,
  ) {
    const { part, nets, node, registers, scheduler, timeline } = context;
    const { column, name } = spec;
    const own = (suffix: string): Net => nets.get(`Column${column}.${suffix}`);
    const inner = (suffix: string): Net => new Net(scheduler, `Column${column}.${suffix}`);
    this.decoded = context.decoded((read) => decodeLimited(part, spec, read));
    this.output = node(`${name}.out`);
    this.held = node(`${name}.held`);
    this.capacitor = new Moving(node(`${spec.integrator}.out`), steadyAt(0));
    this.comparator = new Trigger(inner('comparator'));
    this.rail = new Rail(this.output, this.comparator);
    this.pwm = new Tap(timeline, (time) => this.pwmChanged(time));
    this.modulator = new Tap(timeline, (time) => this.charge(time));
    this.divider = new ClockDivider(inner('divided'));
    this.clock = new LookupTable(own('clock'));
    this.bus = new LookupTable(nets.get(`CBUS${column}`));
    this.retimed = new FlipFlop(own('retimed'));
    this.synchronised = new FlipFlop(inner('synchronised'));
    this.gate = new LookupTable(own('gated'));
    this.lut = new LookupTable(nets.get(`ACMP${column}`));
    this.global = new Follower(own('global'));
    this.interrupt = new ColumnInterrupt(context, column);

    const adc = registers.named(`ACE_ADC${column - 4}_CR`);
    const status = adc.field('CMPST');
    adc.beforeAccess(() => timeline.catchUp());
    adc.shows(() => (adc.value & ~status.mask) | (this.overRange ? status.mask : 0));
  }

  get settings(): LimitedSettings {
    return this.decoded.settings;
  }

  /** Reads the registers. A decimator may have taken the interrupt over. */
  configure(interruptTaken: boolean): void {
    if (this.decoded.update()) {
      this.connectAnalog();
      this.charge(this.context.scheduler.now);
      this.connectDigital();
    }
    const source = this.settings.interrupt === 'PWM' ? this.timing.inverse.output : this.lut.output;
    this.interrupt.select(interruptTaken ? null : source);
  }

  /** Sets the capacitor on its course from this time on. */
  charge(time: number): void {
    const { powered, adc, automatic, fastIntegrator, rampVoltsPerSecond } = this.settings;
    const { capacitor } = this;
    const vdd = this.context.timeline.volts[VDD];
    const from = capacitor.source.voltsAt(time);
    if (!powered || (adc && automatic && this.pwm.level === 0)) capacitor.source = steadyAt(0);
    else if (adc) capacitor.source = new Charging(time, from, { farads: 1, siemens: 0, amps: rampVoltsPerSecond }, vdd);
    else {
      const farads = fastIntegrator ? FAST_TIME_CONSTANT_SECONDS : TIME_CONSTANT_SECONDS;
      capacitor.source = new Charging(time, from, { farads, siemens: 1, amps: this.modulator.level * vdd }, vdd);
    }
  }

  private connectAnalog(): void {
    const { net, node, timeline } = this.context;
    const { settings, comparator, output, capacitor } = this;
    const { powered, adc } = settings;
    this.pwm.select(powered && adc ? this.timing.signal.output : null);
    this.modulator.select(powered && !adc ? net(settings.modulator) : null);
    timeline.define(capacitor.output, capacitor);
    const follows = powered && node(settings.negative) === output;
    timeline.define(output, follows ? Sum.copy(output, node(settings.positive)) : this.rail);
    if (follows) timeline.compare(comparator, output, HALF_VDD);
    else if (powered) timeline.compare(comparator, node(settings.positive), node(settings.negative));
    else {
      timeline.compare(comparator);
      comparator.net!.set(0);
    }
    if (powered && !this.holding) comparator.plus = comparator.inputs[0];
  }

  private connectDigital(): void {
    const { net, nets } = this.context;
    const { settings, bus, clock, retimed, synchronised, gate, lut } = this;
    const { column } = this.spec;
    const source = net(settings.clock);
    this.divider.select(settings.divider > 1 ? source : null, settings.divider, settings.divider / 2);
    clock.configure(PASS_A, settings.divider > 1 ? this.divider.output : source, source);

    bus.configure(settings.toComparatorBus ? PASS_A : 0, this.comparator.net!, source);
    retimed.connect(bus.output, clock.output);
    synchronised.connect(retimed.output, clock.output);
    const converting = settings.adc && settings.automatic;
    const gating = converting && settings.edgeOutput ? A_NAND_B : converting || settings.gated ? A_AND_B : PASS_A;
    gate.configure(gating, settings.synchronised ? synchronised.output : bus.output, this.timing.signal.output);
    lut.configure(settings.lut, gate.output, nets.find(`Column${column + 1}.gated`) ?? net('LOW'));

    if (settings.global === 'gated clock') this.global.follow(lut.output, A_AND_B, clock.output);
    else this.global.follow({ comparator: lut, clock, retimed }[settings.global].output);
  }

  private get holding(): boolean {
    return this.settings.adc && this.settings.sampleAndHold && this.pwm.level === 1;
  }

  /** A conversion runs while the PWM is high. */
  private pwmChanged(time: number): void {
    const { timeline } = this.context;
    const { comparator } = this;
    if (this.pwm.level === 0) this.overRange = comparator.high;
    const [input] = comparator.inputs;
    if (this.holding) timeline.volts[this.held] = timeline.voltsAt(input, time);
    comparator.plus = this.holding ? this.held : input;
    this.charge(time);
  }
}
