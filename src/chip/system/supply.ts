import { formatQuantity } from '../../sim/format.ts';
import type { Task } from '../../sim/scheduler.ts';
import type { Setting } from '../../sim/voltage.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Cpu } from '../core/cpu.ts';
import type { Field, Register } from '../core/register.ts';
import type { Clocks } from './clocks.ts';
import type { Resets } from './resets.ts';

/** By VM. */
const LVD_VOLTS = [2.92, 3.02, 3.13, 4.0, 4.48, 4.64, 4.73, 4.81];
const PUMP_VOLTS = [3.02, 3.1, 3.25, 4.19, 4.64, 4.73, 4.82, 5.0];
/** By PORLEV. */
const RESET_VOLTS = [2.82, 4.39, 4.55, 0];
const RELEASE_VOLTS = 2.91;
/** Assumed: below this the chip forgets everything, and comes back with a full power-on. */
const DEAD_VOLTS = 2.0;
const PUMP_START_VOLTS = 1.2;
const PUMP_STOP_VOLTS = 0.9;
/** Assumed: the Schottky diode between a battery and Vdd. */
const DIODE_VOLTS = 0.3;
/** By PSSDC: in sleep, the monitor looks once in this many CLK32K cycles. */
const SLEEP_CHECK_CYCLES = [256, 1024, 64, 16];

/** Vdd with its monitors: power-on and brown-out reset, low-voltage detection and the switch-mode pump. */
export class Supply {
  /** What is connected: Vdd itself or, with `battery`, a cell in front of the pump's inductor. */
  volts = 0;
  battery = false;

  private pumping = false;
  private inReset: 'power' | 'brown-out' | null = null;
  private readonly check: Task;
  private readonly control: Register;
  private readonly level: Field;
  private readonly comparators: Register;

  constructor(
    private readonly circuit: Circuit,
    private readonly vdd: Setting,
    private readonly resets: Resets,
    private readonly clocks: Clocks,
    private readonly cpu: Cpu,
  ) {
    const { registers, scheduler, interrupts, nets } = circuit;
    this.check = scheduler.task(() => this.monitor());
    this.control = registers.named('VLT_CR').onWrite(() => this.update());
    this.level = this.control.field('VM');
    this.comparators = registers.named('VLT_CMP');
    interrupts.source('LVD').postOnRise(nets.get('LVD'));
    registers.named('OSC_CR0').onWrite(() => this.throttle());
    registers.onReset.add(() => this.update());
    nets.get('SYSCLK').listen(() => {
      if (this.check.waiting) this.check.soon();
    });
  }

  connect(volts: number, battery: boolean): void {
    this.volts = volts;
    this.battery = battery;
    this.update();
  }

  private update(): void {
    const enough = this.volts >= (this.pumping ? PUMP_STOP_VOLTS : PUMP_START_VOLTS);
    this.pumping = this.battery && enough && !this.control.field('SMP').on;
    const unpumped = this.battery ? Math.max(this.volts - DIODE_VOLTS, 0) : this.volts;
    this.vdd.set(Math.max(unpumped, this.pumping ? PUMP_VOLTS[this.level.value] : 0));
    this.check.schedule(this.nextCheck());
  }

  private nextCheck(): number {
    const { scheduler, registers, nets } = this.circuit;
    const clock = nets.get('CLK32K').wave;
    const watching = this.cpu.mode !== 'sleeping' || registers.named('OSC_CR0').field('NoBuzz').on;
    if (watching || clock === null || this.vdd.value < DEAD_VOLTS) return scheduler.now;
    const cycles = SLEEP_CHECK_CYCLES[registers.named('ECO_TR').field('PSSDC').value];
    return clock.riseTime((Math.floor(clock.cycleAt(scheduler.now) / cycles) + 1) * cycles);
  }

  private monitor(): void {
    const volts = this.vdd.value;
    const { comparators, control, level } = this;
    const belowReset = volts < (this.inReset ? RELEASE_VOLTS : RESET_VOLTS[control.field('PORLEV').value]);
    comparators.field('PUMP').value = Number(volts < PUMP_VOLTS[level.value]);
    comparators.field('LVD').value = Number(volts < LVD_VOLTS[level.value]);
    comparators.field('PPOR').value = Number(belowReset);
    this.circuit.nets.get('LVD').set(comparators.field('LVD').value);
    this.throttle();
    if (volts < DEAD_VOLTS) this.holdReset('power');
    else if (belowReset) this.holdReset(this.inReset ?? 'brown-out');
    else this.holdReset(null);
  }

  private throttle(): void {
    if (this.comparators.field('LVD').on && this.control.field('LVDTBEN').on) this.clocks.slowCpu();
  }

  private holdReset(cause: 'power' | 'brown-out' | null): void {
    const before = this.inReset;
    if (cause === before) return;
    this.inReset = cause;
    if (cause === 'brown-out') {
      const [vdd, level] = [this.vdd.value, RESET_VOLTS[this.control.field('PORLEV').value]];
      const levels = `Vdd is ${formatQuantity(vdd, 'V')}, and PORLEV asks for ${formatQuantity(level, 'V')}`;
      this.circuit.warnings.add('brown-out', `A brown-out reset the chip: ${levels}.`);
    }
    if (cause) this.resets.hold(cause);
    if (before) this.resets.release(before);
  }
}
