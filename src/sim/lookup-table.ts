import { Plug, type Net } from './net.ts';
import type { Task } from './scheduler.ts';

export const PASS_A = 0b0011;
const PASS_B = 0b0101;

/** The output of a two-input table: bit 3 of the code is for A = B = 0, down to bit 0 for A = B = 1. */
export function lookUp(code: number, a: number, b: number): number {
  return (code >> (3 - 2 * a - b)) & 1;
}

export function usesA(code: number): boolean {
  return code >> 2 !== (code & 0b11);
}

export function usesB(code: number): boolean {
  return ((code >> 1) & 0b0101) !== (code & 0b0101);
}

/** Any function of two nets. One steady wave passes through as a wave; two are combined edge by edge. */
export class LookupTable {
  private code = 0;
  private readonly a = new Plug(() => this.evaluate());
  private readonly b = new Plug(() => this.evaluate());
  private readonly task: Task;

  constructor(readonly output: Net) {
    this.task = output.scheduler.task(() => this.evaluate());
  }

  configure(code: number, a: Net, b: Net): void {
    this.code = code;
    const passed = code === PASS_A ? a : code === PASS_B ? b : null;
    this.a.moveTo(passed === null && usesA(code) ? a : null);
    this.b.moveTo(passed === null && usesB(code) ? b : null);
    this.task.cancel();
    this.output.mirror(passed);
    if (passed === null) this.evaluate();
  }

  private evaluate(): void {
    const { code, output } = this;
    const a = this.a.net;
    const b = this.b.net;
    if (b === null || b.wave === null) {
      const level = b === null ? 0 : b.level;
      if (a === null) output.set(lookUp(code, 0, level));
      else output.map(a, lookUp(code, 0, level), lookUp(code, 1, level));
    } else if (a === null || a.wave === null) {
      const level = a === null ? 0 : a.level;
      output.map(b, lookUp(code, level, 0), lookUp(code, level, 1));
    } else {
      const now = output.scheduler.now;
      this.task.schedule(Math.min(a.wave.nextEdge(now), b.wave.nextEdge(now)));
      output.set(lookUp(code, a.level, b.level));
    }
  }
}
