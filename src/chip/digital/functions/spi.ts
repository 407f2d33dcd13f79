import type { Block } from '../block.ts';
import { BlockFunction } from './block-function.ts';

/** CR0. */
const POLARITY = 0x02;
const PHASE = 0x04;
const RX_FULL = 0x08;
const TX_EMPTY = 0x10;
const COMPLETE = 0x20;
const OVERRUN = 0x40;
const LSB_FIRST = 0x80;
const CONTROL_BITS = 0x87;
/** FN's mode. */
const INTERRUPT_ON_COMPLETE = 0b10;
/** CR1. */
const WORD_LENGTH = 0x1f;

/** What master and slave share: the shifter DR0, the buffers DR1 and DR2, and the flags. */
export abstract class Spi extends BlockFunction {
  protected full = false;

  private flags = 0;
  /** The bit last sampled, which enters the shifter at the next shift. */
  private sampled = 0;
  /** The TX Empty interrupt is held off until the first word has been loaded. */
  private started = false;

  protected get polarity(): number {
    return Number((this.head.cr0.value & POLARITY) !== 0);
  }

  protected get phase(): number {
    return Number((this.head.cr0.value & PHASE) !== 0);
  }

  protected get wordBits(): number {
    return this.chain.blocks.length === 1 ? 8 : Math.min(this.head.cr1.value & WORD_LENGTH || 16, 16);
  }

  protected get outgoing(): number {
    return (this.chain.dr0.value >> (this.head.cr0.value & LSB_FIRST ? 0 : this.wordBits - 1)) & 1;
  }

  private get shifted(): number {
    const { wordBits, sampled } = this;
    const mask = (1 << wordBits) - 1;
    const word = this.chain.dr0.value & mask;
    return this.head.cr0.value & LSB_FIRST ? (word >> 1) | (sampled << (wordBits - 1)) : ((word << 1) | sampled) & mask;
  }

  override reset(): void {
    this.flags = 0;
    this.full = this.started = false;
  }

  protected load(): void {
    this.chain.dr0.value = this.chain.dr1.value;
    this.full = false;
    this.started = true;
  }

  protected sample(): void {
    this.sampled = this.chain.data;
  }

  protected shift(): void {
    this.chain.dr0.value = this.shifted;
  }

  protected checkOverrun(): void {
    if (this.flags & RX_FULL) this.flags |= OVERRUN;
  }

  protected deliver(): void {
    this.chain.dr2.value = this.shifted;
    this.flags |= RX_FULL;
  }

  protected finish(): void {
    this.flags |= COMPLETE;
  }

  /** Both halves of a longer word show the same outputs. */
  protected show(data: number, clock: number): void {
    const { head, tail } = this;
    head.out.set(data);
    tail.out.set(data);
    head.aux.set(clock);
    tail.aux.set(clock);
    const onComplete = head.config.mode & INTERRUPT_ON_COMPLETE;
    head.irq.set(Number(onComplete ? (this.flags & COMPLETE) !== 0 : this.started && !this.full));
  }

  override wroteDr1(block: Block): void {
    if (block === this.head) this.full = this.chain.enabled;
  }

  override wroteDr2(block: Block, previous: number): void {
    block.dr2.value = previous;
  }

  override readDr2(block: Block): void {
    if (block === this.head) this.flags &= ~RX_FULL;
  }

  override readCr0(): boolean {
    const complete = (this.flags & COMPLETE) !== 0;
    this.flags &= RX_FULL;
    return complete;
  }

  override status(): number {
    return (this.head.cr0.value & CONTROL_BITS) | this.flags | (this.full ? 0 : TX_EMPTY);
  }
}
