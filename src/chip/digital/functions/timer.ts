import type { Net } from '../../../sim/net.ts';
import type { Block } from '../block.ts';
import { Counter } from './counter.ts';

/** CR0. */
const INTERRUPT_ON_CAPTURE = 0x02;
const FULL_WIDTH = 0x04;

/** A counter with no gate and its outputs swapped. A rise of the data input, or a read of DR0, captures DR0 in DR2. */
export class Timer extends Counter {
  /** The place in the chain of the lowest byte that the coming capture takes. */
  private captureFrom = 0;

  protected override get counting(): boolean {
    return true;
  }

  protected override get buffered(): boolean {
    return false;
  }

  protected override get halfWidth(): boolean {
    return (this.tail.cr0.value & FULL_WIDTH) === 0;
  }

  protected override get interruptsOnEvent(): boolean {
    return this.killInterrupts || this.interruptsOnCapture;
  }

  private get interruptsOnCapture(): boolean {
    return (this.tail.cr0.value & INTERRUPT_ON_CAPTURE) !== 0;
  }

  protected override terminalOutput(block: Block): Net {
    return block.out;
  }

  protected override compareOutput(block: Block): Net {
    return block.aux;
  }

  override dataChanged(): void {
    if (this.chain.data === 1) this.capture(0);
  }

  override readDr0(block: Block): void {
    if (!this.chain.enabled) super.readDr0(block);
    // The trigger is the data input OR the read, so a high input hides the read.
    else if (this.chain.data === 0) this.capture(this.chain.blocks.indexOf(block));
  }

  override wroteDr2(block: Block, previous: number): void {
    if (this.chain.enabled) block.dr2.value = previous;
    else this.useDr2();
  }

  override delayed(): void {
    for (const block of this.chain.blocks.slice(this.captureFrom)) block.dr2.value = block.dr0.value;
    this.useDr2();
    if (this.interruptsOnCapture && !this.killInterrupts) this.chain.interrupt();
  }

  private capture(from: number): void {
    const { name, config } = this.head;
    if (config.clock === 'SYSCLKX2')
      this.chain.circuit.warnings.add(
        `capture:${name}`,
        `${name} captures on a 48 MHz clock, which a real chip cannot do.`,
      );
    this.captureFrom = from;
    this.chain.delay();
  }
}
