import { NEVER } from '../time.ts';
import type { AnalogTrace } from './analog-trace.ts';
import type { Steps } from './steps.ts';

/** A voltage seen as a logic level: 1 from when it passes `upper` until it is down to `lower`. Noise makes no edges. */
export class Schmitt implements Steps {
  constructor(
    private readonly trace: AnalogTrace,
    private readonly lower: number,
    readonly upper: number,
  ) {}

  get start(): number {
    return this.trace.start;
  }

  valueAt(time: number): number {
    return this.find(time, -1, 1) > this.find(time, -1, 0) ? 1 : 0;
  }

  nextEdge(time: number): number {
    const edge = this.find(time, 1, 1 - this.valueAt(time));
    return edge === this.start ? this.nextEdge(edge) : edge;
  }

  lastEdge(time: number): number {
    const high = this.find(time, -1, 1);
    const low = this.find(time, -1, 0);
    const before = Math.min(high, low);
    return before === -NEVER ? before : this.find(before, 1, high > low ? 1 : 0);
  }

  waveAt(): null {
    return null;
  }

  private find(time: number, direction: 1 | -1, level: number): number {
    return this.trace.find(time, direction, level ? this.upper : this.lower, level === 1);
  }
}
