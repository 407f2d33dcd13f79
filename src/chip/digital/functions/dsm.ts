import { NEVER } from '../../../sim/time.ts';
import type { Block } from '../block.ts';
import { BlockFunction, type ControlInput } from './block-function.ts';
import { selectedControl } from './killable.ts';
import { KillMask } from './two-phase.ts';

/** FN's mode. */
const XNOR = 0b01;
const KILL_DISABLES = 0b10;
/** CR1. */
const KILL_INTERRUPT = 0x01;

/** A pulse density of DR2 / 256, the borrow of a running subtraction, multiplied by the data input. */
export class Dsm extends BlockFunction {
  private borrow = 0;
  private readonly mask = new KillMask();

  override get samplesData(): boolean {
    return false;
  }

  override get transparent(): boolean {
    return this.chain.enabled;
  }

  override get controlInput(): ControlInput {
    return selectedControl(this.head);
  }

  override get watchesClock(): boolean {
    return this.mask.timing;
  }

  private get killInterrupts(): boolean {
    return (this.head.cr1.value & KILL_INTERRUPT) !== 0;
  }

  override reset(): void {
    this.borrow = 0;
    this.mask.clear();
    this.obeyKill();
  }

  override controlChanged(): void {
    if (this.chain.control === 1 && this.killInterrupts) this.chain.interrupt();
    this.obeyKill();
  }

  override clockChanged(level: number): void {
    this.mask.clockChanged(level);
  }

  override advance(edges: number): void {
    const { dr0, dr2 } = this.head;
    const before = (dr0.value - ((edges - 1) % 256) * dr2.value) & 0xff;
    this.borrow = Number(before < dr2.value);
    dr0.value = (before - dr2.value) & 0xff;
  }

  override edgesToWake(): number {
    const value = this.head.dr0.value;
    const density = this.head.dr2.value;
    if (this.borrow === 1) return Math.max(Math.ceil((density - value) / (256 - density)), 0) + 1;
    return density === 0 ? NEVER : Math.floor(value / density) + 1;
  }

  override drive(): void {
    const { chain, head, borrow } = this;
    if (!chain.enabled || chain.control === 1 || this.mask.timing) return super.drive();
    chain.passData(head.out, head.config.mode & XNOR ? 1 - borrow : 0, borrow);
    head.aux.set(borrow);
    head.irq.set(this.killInterrupts ? 0 : borrow);
  }

  override wroteDr1(block: Block): void {
    if (!this.chain.enabled) block.dr0.value = block.dr1.value;
  }

  private obeyKill(): void {
    if (this.chain.control === 0) return;
    if (this.head.config.mode & KILL_DISABLES) this.chain.disable();
    else this.mask.start();
  }
}
