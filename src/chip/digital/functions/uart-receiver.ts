import { Audience } from '../../../sim/net.ts';
import { NEVER } from '../../../sim/time.ts';
import type { Block } from '../block.ts';
import { BlockFunction } from './block-function.ts';
import { CLOCKS_PER_BIT, CONTROL_BITS, PARITY_ON, parityBit, stopBit } from './uart-frame.ts';

/** CR0. */
const RX_FULL = 0x08;
const RX_ACTIVE = 0x10;
const FRAMING_ERROR = 0x20;
const OVERRUN = 0x40;
const PARITY_ERROR = 0x80;

const HALF_BIT = CLOCKS_PER_BIT / 2;
const START_CHECK = 3;

/** DR0 is the shifter and DR2 the buffer. */
export class UartReceiver extends BlockFunction {
  override readonly skippable = this.head.aux;

  /** Edges since the start bit began; 0 while idle. */
  private edge = 0;
  private flags = 0;
  private parity = 0;

  override get transparent(): boolean {
    return true;
  }

  override reset(): void {
    this.edge = this.flags = 0;
  }

  protected override edgesToEvent(): number {
    if (this.edge === 0) return this.chain.data === 0 ? 1 : NEVER;
    return this.edge < START_CHECK ? START_CHECK - this.edge : HALF_BIT - (this.edge % HALF_BIT);
  }

  override edgesToWake(): number {
    const edges = this.edgesToEvent();
    if (edges === NEVER || this.audience !== Audience.Nobody) return edges;
    return Math.max(stopBit(this.head.cr0.value) * CLOCKS_PER_BIT + HALF_BIT - this.edge, 1);
  }

  protected override skip(edges: number): void {
    if (this.edge !== 0) this.edge += edges;
  }

  protected override step(): void {
    const { dr0, cr0 } = this.head;
    const { data } = this.chain;
    const edge = ++this.edge;
    const bit = Math.floor(edge / CLOCKS_PER_BIT);
    const atStop = bit >= stopBit(cr0.value);
    if (edge === START_CHECK) {
      if (data === 1) this.edge = 0;
      else this.flags |= RX_ACTIVE;
    } else if (edge % CLOCKS_PER_BIT !== HALF_BIT) {
      if (atStop && this.flags & RX_FULL) this.flags |= OVERRUN;
    } else if (atStop) this.deliver();
    else if (bit > 8) this.parity = data;
    else if (bit > 0) dr0.value = (dr0.value >> 1) | (data << 7);
  }

  private deliver(): void {
    const { dr0, dr2, cr0 } = this.head;
    dr2.value = dr0.value;
    this.edge = 0;
    this.flags = (this.flags & ~RX_ACTIVE) | RX_FULL;
    if (this.chain.data === 0) this.flags |= FRAMING_ERROR;
    if (cr0.value & PARITY_ON && this.parity !== parityBit(dr0.value, cr0.value)) this.flags |= PARITY_ERROR;
  }

  override drive(): void {
    const { out, aux, irq } = this.head;
    const bit = Math.floor(this.edge / CLOCKS_PER_BIT);
    this.chain.passData(out, 0, 1);
    aux.set(Number(bit < 1 || bit > 8 || this.edge % CLOCKS_PER_BIT >= HALF_BIT));
    irq.set(Number((this.flags & RX_FULL) !== 0));
  }

  override wroteDr2(block: Block, previous: number): void {
    block.dr2.value = previous;
  }

  override readDr2(): void {
    this.flags &= ~RX_FULL;
  }

  override readCr0(): boolean {
    this.flags &= RX_FULL | RX_ACTIVE;
    return false;
  }

  override status(): number {
    return (this.head.cr0.value & CONTROL_BITS) | this.flags;
  }
}
