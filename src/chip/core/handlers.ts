import { Listeners, type Listener } from '../../sim/listeners.ts';
import { outside } from '../../sim/outside.ts';

/** Which interrupt handler is running, for observers. The chip itself keeps no such record. */
export class Handlers {
  /** The innermost handler's vector; 0 in the main program. */
  vector = 0;

  /** For each handler entered and not left: the stack position of its frame, then the vector it displaced. */
  private readonly stack: number[] = [];
  private readonly probes = outside(new Listeners());

  /** Called when `vector` changes. Returns its remover. */
  probe(probe: Listener): () => void {
    this.probes.add(probe);
    return () => this.probes.remove(probe);
  }

  enter(vector: number, sp: number): void {
    this.leave(sp);
    this.stack.push(sp, this.vector);
    this.vector = vector;
    this.probes.notify();
  }

  /** Ends the handlers whose frames are at or above `sp`. A RETI that only ends a library call is above them all. */
  leave(sp: number): void {
    const { stack, vector } = this;
    while (stack.length > 0 && stack[stack.length - 2] >= sp) {
      this.vector = stack.pop()!;
      stack.pop();
    }
    if (this.vector !== vector) this.probes.notify();
  }
}
