import { Plug, type Net } from '../../sim/net.ts';
import { TICKS_PER_SECOND } from '../../sim/time.ts';
import { Timebase, Wave } from '../../sim/wave.ts';
import type { Circuit } from '../core/circuit.ts';
import { STEPS_PER_SYSCLK, type Cpu } from '../core/cpu.ts';
import type { Field } from '../core/register.ts';
import type { Oscillators } from './oscillators.ts';

export const CPU_DIVIDERS = [8, 4, 2, 1, 16, 32, 128, 256] as const;
export const VC3_SOURCES = ['SYSCLK', 'VC1', 'VC2', 'SYSCLKX2'] as const;
export const EXTERNAL_CLOCK_PIN = 'P1[4]';

/** A clock in SYSCLK's steps. It outlives any one timebase, so dividers keep their phase through sleep. */
interface Shape {
  readonly origin: number;
  readonly period: number;
  readonly high: number;
}

const SYSCLK: Shape = Object.freeze({ origin: 0, period: STEPS_PER_SYSCLK, high: STEPS_PER_SYSCLK / 2 });
const SYSCLKX2: Shape = Object.freeze({ origin: 0, period: STEPS_PER_SYSCLK / 2, high: STEPS_PER_SYSCLK / 4 });

/** One of VC1 to VC3. */
class Divider {
  shape: Shape | null = null;

  private source: Shape | null = null;
  private divisor = 0;

  constructor(private readonly field: Field) {}

  /** A new divisor or source starts over at the source's next rise. Odd divisors are low for the longer part. */
  update(source: Shape | null, step: number): Shape | null {
    const divisor = this.field.value + 1;
    if (source === this.source && divisor === this.divisor) return this.shape;
    this.source = source;
    this.divisor = divisor;
    if (source === null || divisor === 1) return (this.shape = source);
    const origin = source.origin + (Math.floor((step - source.origin) / source.period) + 1) * source.period;
    return (this.shape = { origin, period: source.period * divisor, high: source.period * (divisor >> 1) });
  }
}

/** SYSCLK and all that is divided from it: the CPU clock, SYSCLKX2 and VC1 to VC3. */
export class Clocks {
  private base: Timebase | null = null;
  /** Where the count of steps stands while there is no timebase. */
  private stoppedAt = 0;
  private asleep = false;
  private readonly external = new Plug(() => this.update());
  private readonly dividers: readonly Divider[];
  private readonly cpuSpeed: Field;
  private readonly vc3Source: Field;
  private readonly useExternal: Field;
  private readonly doublerOff: Field;
  private readonly imoOff: Field;

  constructor(
    private readonly circuit: Circuit,
    private readonly oscillators: Oscillators,
    private readonly cpu: Cpu,
  ) {
    const { registers, nets, interrupts } = circuit;
    const update = (): void => this.update();
    const [cr1, cr2, cr3, cr4] = [1, 2, 3, 4].map((n) => registers.named(`OSC_CR${n}`).onWrite(update));
    this.dividers = [cr1.field('VC1Divider'), cr1.field('VC2Divider'), cr3.field('VC3Divider')].map(
      (field) => new Divider(field),
    );
    this.cpuSpeed = registers.named('OSC_CR0').field('CPUSpeed');
    this.vc3Source = cr4.field('VC3InputSelect');
    this.useExternal = cr2.field('EXTCLKEN');
    this.doublerOff = cr2.field('SYSCLKX2DIS');
    this.imoOff = cr2.optionalField('IMODIS');
    interrupts.source('VC3').postOnRise(nets.get('VC3'));
    oscillators.onChange.add(update);
    registers.onReset.add(() => this.setAsleep(false));
  }

  /** 0 while SYSCLK stands still. */
  get cpuHertz(): number {
    return (this.net('SYSCLK').wave?.hertz ?? 0) / CPU_DIVIDERS[this.cpuSpeed.value];
  }

  setAsleep(asleep: boolean): void {
    this.asleep = asleep;
    this.update();
  }

  /** The supply monitor's throttle-back. */
  slowCpu(): void {
    this.cpuSpeed.value = 0;
    this.update();
  }

  private net(name: string): Net {
    return this.circuit.nets.get(name);
  }

  private update(): void {
    const step = this.retune();
    const doubled = this.doublerOff.on ? null : SYSCLKX2;
    const vc1 = this.dividers[0].update(SYSCLK, step);
    const vc2 = this.dividers[1].update(vc1, step);
    const vc3 = this.dividers[2].update([SYSCLK, vc1, vc2, doubled][this.vc3Source.value], step);
    this.cpu.setClock(this.base, CPU_DIVIDERS[this.cpuSpeed.value]);
    for (const [name, shape] of Object.entries({ SYSCLK, SYSCLKX2: doubled, VC1: vc1, VC2: vc2, VC3: vc3 })) {
      if (this.base === null || shape === null) this.net(name).freeze();
      else this.net(name).describe(new Wave(this.base, shape.origin, shape.period, shape.high));
    }
    this.updateImoOutput();
  }

  /** Gives SYSCLK the timebase of its source, and returns the present step. */
  private retune(): number {
    const { now } = this.circuit.scheduler;
    const step = this.base?.stepAt(now) ?? this.stoppedAt;
    const ticksPerStep = this.sourcePeriod() / STEPS_PER_SYSCLK;
    this.stoppedAt = step;
    if (ticksPerStep === 0) this.base = null;
    else if (ticksPerStep !== this.base?.ticksPerStep) this.base = new Timebase(now, step, ticksPerStep);
    return step;
  }

  /** In ticks; 0 for no clock. */
  private sourcePeriod(): number {
    this.external.moveTo(this.useExternal.on ? this.net(EXTERNAL_CLOCK_PIN) : null);
    if (this.asleep) return 0;
    const period = this.external.net ? this.external.net.wave?.periodTicks : this.imoPeriod();
    // A clock that comes from SYSCLK itself, through the pin, would stop with it.
    if (period && !(this.base && this.external.net?.wave?.base.runsWith(this.base))) return period;
    const cause = this.external.net ? `${EXTERNAL_CLOCK_PIN} carries no steady clock for EXTCLKEN` : 'IMODIS is set';
    this.circuit.warnings.add('sysclk', `SYSCLK has stopped, and the CPU with it: ${cause}.`);
    return 0;
  }

  private imoPeriod(): number {
    return this.asleep || (this.imoOff.on && this.doublerOff.on) ? 0 : TICKS_PER_SECOND / this.oscillators.imoHertz;
  }

  private updateImoOutput(): void {
    const imo = this.net('CLK24M');
    const period = this.imoPeriod();
    if (!this.useExternal.on) imo.copy(this.net('SYSCLK'));
    else if (period === 0) imo.freeze();
    else if (period !== imo.wave?.periodTicks) imo.describe(new Wave(new Timebase(0, 0, period / 2), 0, 2, 1));
  }
}
