import { EdgeCounter } from '../../sim/edge-counter.ts';
import type { Task } from '../../sim/scheduler.ts';
import { NEVER, toTicks } from '../../sim/time.ts';
import type { Cpu } from '../core/cpu.ts';
import type { Field, Register } from '../core/register.ts';
import type { AnalogContext } from './context.ts';
import { withBit } from './solver/comparator-buses.ts';

/** A stall that lasts this long on a clock that is not steady is reported. */
const PATIENCE_TICKS = toTicks(10e-3);
const SIGN_BIT = 5;
const FIRST_STEP = 6;

/** ASY_CR: holds the CPU until a column's PHI1 when it writes a switched-capacitor register, or reads one for a SAR. */
export class Stall {
  private readonly synchronise: Field;
  private readonly steps: Field;
  private readonly sign: Field;
  private readonly sarColumn: Field;
  private readonly phi1: EdgeCounter;
  private readonly sysclk: EdgeCounter;
  private readonly patience: Task;
  private column = 0;
  /** The write that is being held back; null while it is a read that waits. */
  private write: { register: Register; value: number; apply: () => void } | null = null;
  /** Whether the next read is the repeat of one that has waited. */
  private waited = false;

  constructor(
    private readonly context: AnalogContext,
    private readonly cpu: Cpu,
  ) {
    const { registers, scheduler } = context;
    const control = registers.named('ASY_CR');
    [this.synchronise, this.steps, this.sign, this.sarColumn] = ['SYNCEN', 'SARCNT', 'SARSIGN', 'SARCOL'].map((name) =>
      control.field(name),
    );
    this.phi1 = new EdgeCounter(scheduler, () => this.phaseBegan());
    this.sysclk = new EdgeCounter(scheduler, () => this.release());
    this.patience = scheduler.task(() => this.warn());
    registers.onReset.add(() => {
      this.stopWaiting();
      this.write = null;
      this.waited = false;
    });
  }

  /** Puts one of a block's registers under the stall. `apply` takes up a new value. */
  guard(register: Register, column: number, apply: () => void): void {
    register
      .onWrite((_, previous) => {
        if (this.synchronise.on && this.cpu.mode === 'running') {
          this.write = { register, value: register.value, apply };
          register.value = previous;
          this.wait(column);
        } else if (register.value !== previous) apply();
      })
      .onRead((shown) => {
        if (!this.steps.on) return shown;
        if (this.waited) return this.approximate(shown);
        if (this.cpu.mode === 'running') this.wait(column);
        return shown;
      });
  }

  private wait(column: number): void {
    const phi1 = this.context.timeline.columns[column].clock.output;
    this.column = column;
    this.cpu.suspend('stalled');
    this.phi1.select(phi1).ringAfter(1);
    if (phi1.wave === null) this.patience.after(PATIENCE_TICKS);
  }

  private phaseBegan(): void {
    const { write } = this;
    if (write === null) return this.sysclk.select(this.context.net('SYSCLK')).ringAfter(1);
    const changed = write.value !== write.register.value;
    write.register.value = write.value;
    if (changed) write.apply();
    this.release();
  }

  private release(): void {
    this.waited = this.write === null;
    this.write = null;
    this.stopWaiting();
    if (this.cpu.mode === 'stalled') this.cpu.resume();
  }

  private stopWaiting(): void {
    this.patience.cancel();
    for (const counter of [this.phi1, this.sysclk]) counter.ringAt(NEVER);
    this.sysclk.select(null);
  }

  /** One step of a successive approximation: decides a bit from the comparator, and sets the next as a guess. */
  private approximate(value: number): number {
    const { timeline } = this.context;
    const step = Math.min(this.steps.value, FIRST_STEP);
    this.waited = false;
    this.steps.value--;
    timeline.catchUp();
    const above = (((timeline.buses.cbus >> this.sarColumn.value) & 1) ^ this.sign.value) === 1;
    const negative = ((value >> SIGN_BIT) & 1) === 1;
    const decided = withBit(value, step - 1, step === FIRST_STEP ? !above : above !== negative);
    return step > 1 ? withBit(decided, step - 2, true) : decided;
  }

  private warn(): void {
    const message = `The CPU is stalled by ASY_CR until the next phase of analog column ${this.column}, which has no clock.`;
    this.context.warnings.add('stall', message);
  }
}
