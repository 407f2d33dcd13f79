import { NEVER } from '../../../sim/time.ts';
import type { ControlInput } from './block-function.ts';
import { TwoPhaseFunction } from './two-phase.ts';

/** CR0. */
const BIT_BANG = 0x02;
const BIT_BANG_LEVEL = 0x04;
/** CR1. */
const KILL_INTERRUPT = 0x01;

/** Splits a reference into two phases, with DR1 + 1 clocks between them in which both are low. */
export class DeadBand extends TwoPhaseFunction {
  /** The reference at the last edge. */
  private reference = 0;
  private counting = false;

  override get controlInput(): ControlInput {
    const { cr0, sources } = this.head;
    if (cr0.value & BIT_BANG) return { net: cr0.value & BIT_BANG_LEVEL ? 'HIGH' : 'LOW', invert: false };
    return { net: sources.previous, invert: false };
  }

  protected get killInterrupts(): boolean {
    return (this.head.cr1.value & KILL_INTERRUPT) !== 0;
  }

  override reset(): void {
    this.reference = this.chain.control;
    this.counting = false;
    super.reset();
  }

  protected restart(): void {
    this.counting = false;
    this.head.dr0.value = this.head.dr1.value;
    this.controlChanged();
  }

  override controlChanged(): void {
    if (this.held) this.reference = this.chain.control;
  }

  protected override edgesToEvent(): number {
    if (this.chain.control !== this.reference) return 1;
    return this.counting ? this.head.dr0.value + 1 : NEVER;
  }

  protected override skip(edges: number): void {
    if (this.counting) this.head.dr0.value -= edges;
  }

  protected override step(): void {
    const reference = this.chain.control;
    this.counting = reference !== this.reference;
    this.reference = reference;
    this.phase1 = this.counting ? 0 : reference;
    this.phase2 = this.counting ? 0 : 1 - reference;
    this.head.dr0.value = this.head.dr1.value;
  }
}
