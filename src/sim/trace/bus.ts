import { NEVER } from '../time.ts';
import type { Steps } from './steps.ts';

/** Several nets read as one number, least significant first. A missing one reads 0. */
export class Bus implements Steps {
  private readonly present: readonly Steps[];

  constructor(private readonly bits: readonly (Steps | undefined)[]) {
    this.present = bits.filter((bit) => bit !== undefined);
  }

  get start(): number {
    return Math.max(...this.present.map((bit) => bit.start));
  }

  valueAt(time: number): number {
    return this.bits.reduce((value, bit, index) => value | ((bit?.valueAt(time) ?? 0) << index), 0);
  }

  nextEdge(time: number): number {
    return this.present.reduce((next, bit) => Math.min(next, bit.nextEdge(time)), NEVER);
  }

  lastEdge(time: number): number {
    return this.present.reduce((last, bit) => Math.max(last, bit.lastEdge(time)), -NEVER);
  }

  waveAt(): null {
    return null;
  }
}
