import { Listeners } from '../../sim/listeners.ts';
import type { Net } from '../../sim/net.ts';
import type { Task } from '../../sim/scheduler.ts';
import { TICKS_PER_SECOND, toTicks } from '../../sim/time.ts';
import { Timebase, Wave } from '../../sim/wave.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Field } from '../core/register.ts';
import { IMO_TRIM } from '../core/srom.ts';

const IMO_HERTZ = 24_000_000;
const SLOW_IMO_HERTZ = 6_000_000;
export const CRYSTAL_HERTZ = 32_768;
const PLL_HERTZ = 732 * CRYSTAL_HERTZ;
const PLL_LOCK_SECONDS = [0.01, 0.05];
/** Assumed: the manual gives only the direction. */
const IMO_TRIM_STEP = 0.0025;

export interface OscillatorOptions {
  iloHertz: number;
  crystal: boolean;
}

/** The IMO with its PLL, and the ILO and crystal that make CLK32K. */
export class Oscillators {
  /** Called when `imoHertz` may have changed. */
  readonly onChange = new Listeners();
  crystalInUse = false;

  private locked = false;
  private readonly ilo: Wave;
  private readonly clk32k: Net;
  private readonly lock: Task;
  private readonly crystalSelected: Field;
  private readonly crystalAllowed: Field;
  private readonly pllMode: Field;
  private readonly pllGain: Field;
  private readonly slow: Field;
  private readonly trim: Field;

  constructor(
    private readonly circuit: Circuit,
    private readonly options: OscillatorOptions,
  ) {
    const { registers, nets, scheduler } = circuit;
    this.ilo = Wave.at(0, options.iloHertz);
    nets.get('ILO').describe(this.ilo);
    this.clk32k = nets.get('CLK32K');
    this.clk32k.describe(this.ilo);
    this.lock = scheduler.task(() => {
      this.locked = true;
      this.onChange.notify();
    });
    const control = registers.named('OSC_CR0').onWrite(() => this.update());
    const status = registers.named('CPU_SCR1').onWrite(() => this.onChange.notify());
    this.crystalSelected = control.field('32kSelect');
    this.pllMode = control.field('PLLMode');
    this.pllGain = registers.named('OSC_CR2').field('PLLGAIN');
    this.crystalAllowed = status.field('ECO_EX');
    this.slow = status.optionalField('SLIMO');
    this.trim = registers
      .named('IMO_TR')
      .onWrite(() => this.onChange.notify())
      .field('Trim');
    for (const name of ['ILO_TR', 'IMO_TR1'])
      registers.named(name).onWrite((written) => this.ignoreTrim(name, written));
    registers.onReset.add(() => {
      this.trim.value = IMO_TRIM;
      this.update();
    });
  }

  get imoHertz(): number {
    if (this.locked) return PLL_HERTZ;
    return (this.slow.on ? SLOW_IMO_HERTZ : IMO_HERTZ) * (1 + IMO_TRIM_STEP * (this.trim.value - IMO_TRIM));
  }

  /** CLK32K moves to the crystal at a sleep-timer event, which gives it time to start. */
  sleepTimerExpired(): void {
    if (this.crystalInUse || !this.crystalSelected.on || !this.crystalAllowed.on) return;
    this.crystalInUse = true;
    const { scheduler, warnings } = this.circuit;
    if (this.options.crystal) {
      this.clk32k.describe(new Wave(new Timebase(scheduler.now, 0, TICKS_PER_SECOND / CRYSTAL_HERTZ / 2), 0, 2, 1));
    } else {
      this.clk32k.freeze();
      warnings.add('crystal', 'The firmware selected the 32.768 kHz crystal, but there is none: CLK32K has stopped.');
    }
  }

  private update(): void {
    if (!this.crystalSelected.on) {
      this.crystalInUse = false;
      this.clk32k.describe(this.ilo);
    }
    if (!this.pllMode.on || !this.crystalSelected.on || !this.options.crystal) {
      this.locked = false;
      this.lock.cancel();
    } else if (!this.locked && !this.lock.waiting) this.lock.after(toTicks(PLL_LOCK_SECONDS[this.pllGain.value]));
    this.onChange.notify();
  }

  private ignoreTrim(name: string, written: number): void {
    if (written !== 0)
      this.circuit.warnings.add(`trim:${name}`, `${name} is not modelled: the frequency stays as it is.`);
  }
}
