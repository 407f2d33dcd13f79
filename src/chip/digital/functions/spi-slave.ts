import type { Block } from '../block.ts';
import type { ControlInput } from './block-function.ts';
import { Spi } from './spi.ts';

/** Its clock input is SCLK, and its second input is SS_. */
export class SpiSlave extends Spi {
  private bitsSampled = 0;
  private transferring = false;
  /** Whether the shifter is free to take DR1. It is not until SS_ first falls, or a word has passed. */
  private vacant = false;
  private loaded = false;

  override get controlInput(): ControlInput {
    return { net: this.head.config.slaveSelect, invert: false };
  }

  override get watchesClock(): boolean {
    return this.selected;
  }

  private get selected(): boolean {
    return this.chain.enabled && this.chain.control === 0;
  }

  override reset(): void {
    super.reset();
    this.bitsSampled = 0;
    this.transferring = this.vacant = this.loaded = false;
  }

  override controlChanged(): void {
    if (this.bitsSampled > 0) this.endWord();
    this.transferring = false;
    if (!this.selected || this.phase === 1) return;
    this.vacant = !this.loaded;
    this.loadEarly();
    this.transferring = true;
  }

  override clockChanged(level: number): void {
    const leading = level !== this.polarity;
    if (leading && !this.transferring) this.beginWord();
    if (!this.transferring) return;
    if (leading === (this.phase === 0)) this.sampleEdge();
    else this.shiftEdge();
  }

  /** With nothing new to send, the shifter sends back the word it received. */
  private beginWord(): void {
    this.transferring = true;
    if (this.phase === 0) return;
    if (this.full) this.load();
    else if (this.vacant) this.chain.dr0.value = this.chain.dr2.value;
  }

  private sampleEdge(): void {
    this.sample();
    if (++this.bitsSampled < this.wordBits) return;
    this.deliver();
    if (this.phase === 1) this.finishWord();
  }

  private shiftEdge(): void {
    if (this.bitsSampled >= this.wordBits) return this.finishWord();
    if (this.bitsSampled > 0) this.shift();
    if (this.bitsSampled === this.wordBits - 1) this.checkOverrun();
  }

  private finishWord(): void {
    if (this.phase === 0) this.shift();
    this.finish();
    this.endWord();
  }

  private endWord(): void {
    this.bitsSampled = 0;
    this.transferring = this.loaded = false;
    this.vacant = true;
    this.loadEarly();
  }

  /** In phase 0 the first bit must be out before the first edge. */
  private loadEarly(): void {
    if (this.phase === 1 || !this.full || !this.vacant || this.transferring) return;
    this.load();
    this.vacant = false;
    this.loaded = true;
  }

  override wroteDr1(block: Block): void {
    super.wroteDr1(block);
    this.loadEarly();
  }

  override drive(): void {
    this.show(this.selected ? this.outgoing : 1, 0);
  }
}
