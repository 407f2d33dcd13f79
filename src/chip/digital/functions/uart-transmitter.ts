import { Audience } from '../../../sim/net.ts';
import { NEVER } from '../../../sim/time.ts';
import { BlockFunction } from './block-function.ts';
import { CLOCKS_PER_BIT, CONTROL_BITS, parityBit, stopBit } from './uart-frame.ts';

/** CR0. */
const TX_EMPTY = 0x10;
const TX_COMPLETE = 0x20;
/** FN's mode. */
const INTERRUPT_ON_COMPLETE = 0b10;

const IDLE = -1;
/** Where the free-running divider makes the bit clock rise. It falls at 0. */
const RISE = CLOCKS_PER_BIT / 2;

/** DR1 is the buffer and DR0 the shifter. */
export class UartTransmitter extends BlockFunction {
  override readonly skippable = this.head.aux;

  private divider = 0;
  /** The place in the frame of the bit on the line. */
  private bit = IDLE;
  private line = 1;
  private parity = 0;
  private full = false;
  /** Rises of the bit clock until the buffer may be sent; `IDLE` until a fall has noticed it. */
  private wait = IDLE;
  private complete = false;
  /** The TX Empty interrupt is held off until the first byte has been loaded. */
  private started = false;

  override get samplesData(): boolean {
    return false;
  }

  override reset(): void {
    this.divider = 0;
    this.bit = this.wait = IDLE;
    this.line = 1;
    this.full = this.complete = this.started = false;
  }

  protected override edgesToEvent(): number {
    if (this.bit === IDLE && !this.full) return NEVER;
    return RISE - (this.divider % RISE);
  }

  override edgesToWake(): number {
    const edges = this.edgesToEvent();
    return this.divider >= RISE && this.audience === Audience.Nobody ? edges + RISE : edges;
  }

  protected override skip(edges: number): void {
    this.divider = (this.divider + edges) % CLOCKS_PER_BIT;
  }

  protected override step(): void {
    this.skip(1);
    if (this.divider !== RISE) {
      if (this.full && this.wait === IDLE) this.wait = 2;
      return;
    }
    if (this.wait > 0) this.wait--;
    if (this.bit !== IDLE) this.nextBit();
    if (this.bit === IDLE && this.wait === 0) this.load();
  }

  private nextBit(): void {
    const { dr0, cr0 } = this.head;
    const stop = stopBit(cr0.value);
    if (++this.bit <= 8) {
      this.line = dr0.value & 1;
      dr0.value >>= 1;
    } else this.line = this.bit < stop ? this.parity : 1;
    if (this.bit <= stop) return;
    this.bit = IDLE;
    this.complete = true;
  }

  private load(): void {
    const { dr0, dr1, cr0 } = this.head;
    dr0.value = dr1.value;
    this.parity = parityBit(dr1.value, cr0.value);
    this.bit = this.line = 0;
    this.wait = IDLE;
    this.full = false;
    this.started = true;
  }

  override drive(): void {
    const { out, aux, irq, config } = this.head;
    out.set(this.line);
    aux.set(Number(this.bit < 1 || this.bit > 8 || this.divider < RISE));
    irq.set(Number(config.mode & INTERRUPT_ON_COMPLETE ? this.complete : this.started && !this.full));
  }

  override wroteDr1(): void {
    this.full = this.chain.enabled;
  }

  override readCr0(): boolean {
    const { complete } = this;
    this.complete = false;
    return complete;
  }

  override status(): number {
    return (this.head.cr0.value & CONTROL_BITS) | (this.full ? 0 : TX_EMPTY) | (this.complete ? TX_COMPLETE : 0);
  }
}
