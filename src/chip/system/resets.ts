import { OPEN, resistorDrive } from '../../sim/drive.ts';
import { EdgeCounter } from '../../sim/edge-counter.ts';
import type { Driver } from '../../sim/driver.ts';
import type { Pin } from '../../sim/pin.ts';
import type { Task } from '../../sim/scheduler.ts';
import { NEVER, toTicks } from '../../sim/time.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Cpu } from '../core/cpu.ts';
import type { Register } from '../core/register.ts';
import type { Srom } from '../core/srom.ts';

export type ResetCause = 'power' | 'brown-out' | 'xres' | 'watchdog' | 'internal';

/** CLK32K cycles from the end of the cause until the CPU is released. */
const DELAYS: Record<ResetCause, number> = { power: 512, 'brown-out': 2, xres: 8, watchdog: 2, internal: 2049 };
const XRES_PULSE_SECONDS = 10e-6;
/** The programming pins signal weakly, so that nothing wired to them is taken for a fight. */
const SIGNAL_HIGH = resistorDrive(100, 1);
const SIGNAL_LOW = resistorDrive(5600, 0);

/** Every kind of reset, with the status bits in CPU_SCR0 and CPU_SCR1 that tell them apart. */
export class Resets {
  /** The last reset's. */
  cause: ResetCause = 'power';

  private readonly holding = new Set<ResetCause>();
  private readonly delay: EdgeCounter;
  private readonly halfway: EdgeCounter;
  private readonly xresEnd: Task;
  private readonly scr0: Register;
  private readonly scr1: Register;
  private readonly programmingPins: readonly Driver[];

  constructor(
    private readonly circuit: Circuit,
    private readonly cpu: Cpu,
    private readonly srom: Srom,
    /** P1[0] and P1[1]. */
    programmingPins: readonly Pin[],
  ) {
    const { scheduler, registers, nets } = circuit;
    this.programmingPins = programmingPins.map((pin) => pin.attach('the reset'));
    this.delay = new EdgeCounter(scheduler, () => this.releaseCpu()).select(nets.get('ILO'));
    this.halfway = new EdgeCounter(scheduler, () => this.programmingPins[0].set(SIGNAL_LOW)).select(nets.get('ILO'));
    this.xresEnd = scheduler.task(() => this.release('xres'));
    this.scr0 = registers.named('CPU_SCR0');
    this.scr1 = registers.named('CPU_SCR1');
    this.guardStatusBits();
    srom.hardwareReset = () => this.pulse('internal');
  }

  /** Keeps the chip in reset until `release`. */
  hold(cause: ResetCause): void {
    const { registers, interrupts } = this.circuit;
    const { scr0, scr1 } = this;
    const status = scr1.value;
    // The delay of a power-on is not cut short by a lesser reset.
    if (this.cpu.mode !== 'reset' || this.cause !== 'power') this.cause = cause;
    this.holding.add(cause);
    this.delay.ringAt(NEVER);
    this.halfway.ringAt(NEVER);
    this.cpu.suspend('reset');
    registers.reset();
    interrupts.reset();
    if (cause === 'power') this.cpu.state.ram.fill(0);
    if (cause === 'internal') scr1.field('IRESS').value = 1;
    if (cause === 'watchdog') {
      scr0.value = scr0.field('WDRS').mask;
      scr1.value = status & ~scr1.field('IRESS').mask & ~scr1.optionalField('SLIMO').mask;
    }
  }

  release(cause: ResetCause): void {
    if (!this.holding.delete(cause) || this.holding.size > 0) return;
    const cycles = DELAYS[this.cause];
    this.delay.ringAfter(cycles);
    if (this.cause !== 'power' && this.cause !== 'xres') return;
    this.programmingPins[0].set(this.cause === 'power' ? SIGNAL_HIGH : SIGNAL_LOW);
    this.programmingPins[1].set(SIGNAL_LOW);
    this.halfway.ringAfter(cycles / 2);
  }

  pulse(cause: ResetCause): void {
    this.hold(cause);
    if (cause === 'xres') this.xresEnd.after(toTicks(XRES_PULSE_SECONDS));
    else this.release(cause);
  }

  private releaseCpu(): void {
    for (const driver of this.programmingPins) driver.set(OPEN);
    this.srom.boot();
  }

  private guardStatusBits(): void {
    const { scr0, scr1 } = this;
    const clearOnly = scr0.field('WDRS').mask | scr0.field('PORS').mask;
    scr0.onWrite((written, previous) => {
      scr0.value &= ~clearOnly | (written & previous);
    });
    const [internal, written, exists] = ['IRESS', 'ECO_EXW', 'ECO_EX'].map((name) => scr1.field(name));
    scr1.onWrite((_, previous) => {
      internal.value = internal.of(previous);
      if (written.of(previous)) exists.value = exists.of(previous);
      written.value = 1;
    });
  }
}
