import { NEVER } from '../../../sim/time.ts';
import type { ControlInput } from './block-function.ts';
import { selectedControl } from './killable.ts';
import { TwoPhaseFunction } from './two-phase.ts';

/** CR0. */
const SOFTWARE_TRIGGER = 0x02;
const KILL_INTERRUPT = 0x04;
const NPS = 0x08;
/** By CR1[2:0], in block clocks. */
export const DEAD_TIMES = [0, 1, 2, 4, 8, 16, 32, 64] as const;

/** PWMDBL: a PWM whose reference, DR0 > DR2, is split into two phases. With a shot count it makes bursts on START. */
export class PwmDeadBand extends TwoPhaseFunction {
  private reference = 0;
  private deadLeft = 0;
  /** DR2 as it was at the last reload. */
  private compareValue = 0;
  private shotsLeft = 0;
  /** START at the last edge. */
  private start = 0;
  /** Phase 1 fell at the last edge, and NPS keeps it up until the clock falls too. */
  private lateFall = false;

  override get controlInput(): ControlInput | null {
    return this.shots === 0 || this.head.cr0.value & SOFTWARE_TRIGGER ? null : selectedControl(this.head);
  }

  protected get killInterrupts(): boolean {
    return (this.tail.cr0.value & KILL_INTERRUPT) !== 0;
  }

  private get shots(): number {
    return this.head.cr1.value >> 4;
  }

  private get running(): boolean {
    return this.shots === 0 || this.shotsLeft > 0;
  }

  override get watchesClock(): boolean {
    return this.lateFall || super.watchesClock;
  }

  override reset(): void {
    this.forget();
    this.start = this.chain.control;
    this.wroteCr0();
    super.reset();
  }

  protected restart(): void {
    this.forget();
    this.chain.dr0.value = this.chain.dr1.value;
  }

  private forget(): void {
    this.reference = this.deadLeft = this.shotsLeft = 0;
    this.lateFall = false;
    this.compareValue = this.chain.dr2.value;
  }

  override wroteCr0(): void {
    if (this.head.cr0.value & SOFTWARE_TRIGGER && this.shotsLeft === 0) this.shotsLeft = this.shots;
  }

  protected override edgesToEvent(): number {
    if (this.held) return NEVER;
    if (this.chain.control !== this.start || this.deadLeft > 0) return 1;
    if (!this.running) return this.reference === 1 ? 1 : NEVER;
    const count = this.chain.dr0.value;
    if (Number(count > this.compareValue) !== this.reference) return 1;
    return count - (this.reference === 1 ? this.compareValue : 0) + 1;
  }

  protected override skip(edges: number): void {
    if (this.running && !this.held) this.chain.dr0.value -= edges;
  }

  protected override step(): void {
    const { dr0, dr1, dr2, control } = this.chain;
    const count = dr0.value;
    this.splitPhases(Number(this.running && count > this.compareValue));
    if (!this.running) {
      if (control === 1 && this.start === 0) this.shotsLeft = this.shots;
    } else if (count > 0) dr0.value = count - 1;
    else {
      dr0.value = dr1.value;
      this.compareValue = dr2.value;
      if (this.shots !== 0 && --this.shotsLeft === 0 && control === 1) this.shotsLeft = this.shots;
    }
    this.start = control;
  }

  private splitPhases(reference: number): void {
    const before = this.phase1;
    const changed = reference !== this.reference;
    if (!changed && this.deadLeft === 0) return;
    this.reference = reference;
    this.deadLeft = changed ? DEAD_TIMES[this.tail.cr1.value & 7] : this.deadLeft - 1;
    this.phase1 = this.deadLeft === 0 ? reference : 0;
    this.phase2 = this.deadLeft === 0 ? 1 - reference : 0;
    this.lateFall = before > this.phase1 && (this.tail.cr0.value & NPS) !== 0;
  }

  override clockChanged(level: number): void {
    super.clockChanged(level);
    if (level === 0) this.lateFall = false;
  }

  override drive(): void {
    if (this.lateFall) this.show(1, 0);
    else super.drive();
  }
}
