import type { Net } from '../../sim/net.ts';
import type { Interrupt } from '../core/interrupts.ts';
import type { AnalogContext } from './context.ts';

/** A column's interrupt, whose source firmware chooses. */
export class ColumnInterrupt {
  private readonly interrupt: Interrupt;
  private readonly low: Net;
  private net: Net;

  constructor({ interrupts, net }: AnalogContext, column: number) {
    this.interrupt = interrupts.source(`Analog${column}`);
    this.net = this.low = net('LOW');
  }

  /** Takes the rises of a net from now on, or of none. What is posted stays posted. */
  select(net: Net | null): void {
    const { interrupt } = this;
    if ((net ?? this.low) === this.net) return;
    const { posted } = interrupt;
    this.net = net ?? this.low;
    interrupt.postOnRise(this.net);
    if (posted) interrupt.post();
  }
}
