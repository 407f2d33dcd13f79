import { NEVER } from '../../../sim/time.ts';
import { Spi } from './spi.ts';

const IDLE = -1;

/** Makes SCLK at half the block clock, and exchanges a word for each write of DR1. */
export class SpiMaster extends Spi {
  /** The bit clock, which toggles on every edge. */
  private toggle = 0;
  /** Edges since the word was loaded. */
  private edge = IDLE;
  /** The buffer was full when the bit clock last fell. */
  private noticed = false;

  override reset(): void {
    super.reset();
    this.toggle = 0;
    this.edge = IDLE;
    this.noticed = false;
  }

  protected override edgesToEvent(): number {
    return this.edge === IDLE && !this.full ? NEVER : 1;
  }

  protected override skip(edges: number): void {
    this.toggle ^= edges % 2;
  }

  protected override step(): void {
    this.toggle ^= 1;
    if (this.edge !== IDLE) this.transfer(++this.edge, 2 * this.wordBits);
    if (this.toggle === 0) this.noticed = this.full;
    else if (this.edge === IDLE && this.noticed) {
      this.load();
      this.edge = 0;
    }
  }

  private transfer(edge: number, end: number): void {
    if (this.toggle === 0) this.sample();
    else if (edge < end) this.shift();
    if (edge === end - 2) this.checkOverrun();
    if (edge === end - 1) this.deliver();
    if (edge === end - this.phase) this.finish();
    if (edge >= end) this.edge = IDLE;
  }

  override drive(): void {
    this.show(this.outgoing, this.polarity ^ Number(this.edge !== IDLE && this.toggle === this.phase));
  }
}
