import { NEVER } from '../../../sim/time.ts';
import type { Wave } from '../../../sim/wave.ts';
import { showPulse, type ControlInput } from './block-function.ts';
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
  /** While the outputs are described: the reference's period and high time in clocks, and the edges since it rose. */
  private cycle: { readonly period: number; readonly high: number; position: number } | null = null;

  override readonly predictsControl = true;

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

  override advance(edges: number): void {
    const { cycle } = this;
    if (cycle === null) return super.advance(edges);
    cycle.position = (cycle.position + edges) % cycle.period;
    [this.reference, this.counting, this.head.dr0.value] = this.stateAt(cycle.position, cycle.high);
    this.setPhases();
  }

  private stateAt(position: number, high: number): [reference: number, counting: boolean, count: number] {
    const dr1 = this.head.dr1.value;
    const sinceChange = position < high ? position : position - high;
    return [Number(position < high), sinceChange <= dr1, sinceChange <= dr1 ? dr1 - sinceChange : dr1];
  }

  override drive(): void {
    this.cycle = null;
    super.drive();
  }

  override describe(clock: Wave, reference: Wave | null): boolean {
    const { head, chain } = this;
    if (reference?.base !== clock.base || reference.period % clock.period !== 0) return false;
    if (chain.data === 1 || this.watchesClock) return false;
    const firstEdgeAfter = (step: number): number => Math.floor((step - clock.origin) / clock.period) + 1;
    const rise = firstEdgeAfter(reference.origin);
    const high = firstEdgeAfter(reference.origin + reference.high) - rise;
    const period = reference.period / clock.period;
    const position = (((clock.cycleAt(chain.circuit.scheduler.now) - rise) % period) + period) % period;
    const [level, counting, count] = this.stateAt(position, high);
    const settled = level === this.reference && counting === this.counting && count === head.dr0.value;
    if (!settled || high === 0 || high === period || (!counting && this.phase1 === this.phase2)) return false;

    this.cycle = { period, high, position };
    const dead = head.dr1.value + 1;
    showPulse(head.out, clock, period, clock.riseStep(rise + dead), (high - dead) * clock.period);
    showPulse(head.aux, clock, period, clock.riseStep(rise + high + dead), (period - high - dead) * clock.period);
    if (this.killInterrupts) head.irq.set(0);
    else head.irq.copy(head.out);
    return true;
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
    this.head.dr0.value = this.head.dr1.value;
    this.setPhases();
  }

  private setPhases(): void {
    this.phase1 = this.counting ? 0 : this.reference;
    this.phase2 = this.counting ? 0 : 1 - this.reference;
  }
}
