import type { Net } from '../../../sim/net.ts';
import { NEVER } from '../../../sim/time.ts';
import type { Wave } from '../../../sim/wave.ts';
import type { Block } from '../block.ts';
import { showPulse } from './block-function.ts';
import { KillableFunction } from './killable.ts';

/** FN's mode. */
const INTERRUPT_ON_COMPARE = 0b01;
const LESS_THAN = 0b10;
/** CR0. */
const BUFFER_DR2 = 0x02;
const NPS = 0x08;

/** Beyond this many steps, a wave's arithmetic would no longer be exact. */
const LONGEST_PERIOD = 2 ** 44;

/** Counter, and so PWM: DR0 counts down from DR1 while the data input is high, and is compared with DR2. */
export class Counter extends KillableFunction {
  /** The terminal count and compare flip-flops: one bit for each block of the chain, covering the bytes up to it. */
  private terminals = 0;
  private compares = 0;
  /** As they were before the last edge, which NPS shows until the clock falls. */
  private comparesBefore = 0;
  /** DR2 as the comparison has it. */
  private compareValue = 0;
  private readonly tailBit = 1 << (this.chain.blocks.length - 1);

  protected get counting(): boolean {
    return this.chain.data === 1;
  }

  protected get buffered(): boolean {
    return this.chain.circuit.part.extendedBlocks && (this.head.cr0.value & BUFFER_DR2) !== 0;
  }

  /** Whether the terminal count shows only in the second half of its clock cycle. */
  protected get halfWidth(): boolean {
    return false;
  }

  protected get interruptsOnEvent(): boolean {
    return this.killInterrupts;
  }

  protected terminalOutput(block: Block): Net {
    return block.aux;
  }

  protected compareOutput(block: Block): Net {
    return block.out;
  }

  private get lateCompare(): boolean {
    return (this.tail.cr0.value & NPS) !== 0 && this.chain.circuit.part.extendedBlocks;
  }

  /** A lower block's outputs are worked out only if they go somewhere, since that takes every edge. */
  private get lowerRouted(): boolean {
    const { blocks } = this.chain;
    for (let i = 0; i < blocks.length - 1; i++) if (blocks[i].config.routed) return true;
    return false;
  }

  private get orEqual(): number {
    return this.head.config.mode & LESS_THAN ? 0 : 1;
  }

  override get watchesClock(): boolean {
    if (this.terminals !== 0 && this.halfWidth) return true;
    return this.compares !== this.comparesBefore && this.lateCompare;
  }

  override reset(): void {
    super.reset();
    this.terminals = this.compares = this.comparesBefore = 0;
    this.compareValue = this.chain.dr2.value;
  }

  override advance(edges: number): void {
    // The flip-flops remember only the last two edges. A multi-shot wakes at each reload, so none is skipped.
    if (edges > 2 && this.counting && !this.killed) this.countDown(edges - 2);
    if (edges > 1) this.step();
    if (this.chain.enabled) this.step();
  }

  private countDown(edges: number): void {
    const { dr0, dr1, dr2 } = this.chain;
    const count = dr0.value;
    if (edges <= count) dr0.value = count - edges;
    else {
      const period = dr1.value + 1;
      const past = edges - count - 1;
      dr0.value = period - 1 - (past - Math.floor(past / period) * period);
      this.compareValue = dr2.value;
    }
  }

  protected override step(): void {
    const { chain } = this;
    if (this.killed) {
      chain.dr0.value = chain.dr1.value;
      this.terminals = this.compares = this.comparesBefore = 0;
      this.reloadShots();
    } else if (this.lastShotDone) chain.disable();
    else {
      const count = chain.dr0.value;
      this.comparesBefore = this.compares;
      this.terminals = this.counting ? this.terminalsFor(count) : 0;
      this.compares = this.comparesFor(count);
      if (!this.counting) return;
      if (count === 0) this.countShot();
      this.countDown(1);
    }
  }

  private terminalsFor(count: number): number {
    let bits = count === 0 ? this.tailBit : 0;
    for (let bit = 1, mask = 0xff; bit < this.tailBit; bit <<= 1, mask = (mask << 8) | 0xff)
      if ((count & mask) === 0) bits |= bit;
    return bits;
  }

  private comparesFor(count: number): number {
    const { compareValue, orEqual } = this;
    let bits = count < compareValue + orEqual ? this.tailBit : 0;
    for (let bit = 1, mask = 0xff; bit < this.tailBit; bit <<= 1, mask = (mask << 8) | 0xff)
      if ((count & mask) < (compareValue & mask) + orEqual) bits |= bit;
    return bits;
  }

  override edgesToWake(): number {
    if (this.killed) return NEVER;
    if (this.lastShotDone || this.terminals & this.tailBit || this.lowerRouted) return 1;
    const count = this.chain.dr0.value;
    const threshold = this.compareValue + this.orEqual;
    if (count < threshold !== ((this.compares & this.tailBit) !== 0)) return 1;
    if (!this.counting) return NEVER;
    return count >= threshold && threshold > 0 ? count - threshold + 2 : count + 1;
  }

  override edgesToCoast(): number {
    const { chain, compares } = this;
    const count = chain.dr0.value;
    const threshold = this.compareValue + this.orEqual;
    const settled = this.terminals === 0 && !this.watchesClock && compares === Number(count < threshold);
    if (!settled || this.lastShotDone || chain.blocks.length > 1) return 0;
    return count >= threshold ? count - threshold : count;
  }

  override coast(enabled: number): void {
    this.chain.dr0.value -= enabled;
    this.comparesBefore = this.compares;
  }

  override edgesToMatch(block: Block): number {
    if (this.killed) return 1;
    if (!this.counting) return NEVER;
    const count = this.chain.dr0.value;
    if (block !== this.head) return (count % 256 ** this.chain.blocks.indexOf(block)) + 1;
    return Math.min((count - block.matchValue!) & 0xff || 1, count + 1);
  }

  override drive(): void {
    const { blocks, clock } = this.chain;
    let { terminals, compares } = this;
    if (this.killed) terminals = compares = 0;
    else if (this.watchesClock && clock.level === 1) {
      if (this.halfWidth) terminals = 0;
      if (this.lateCompare) compares = this.comparesBefore;
    }
    for (let i = 0; i < blocks.length; i++) {
      const shown = Number(blocks[i] === this.tail || blocks[i].config.routed);
      this.terminalOutput(blocks[i]).set((terminals >> i) & shown);
      this.compareOutput(blocks[i]).set((compares >> i) & shown);
    }
    this.driveInterrupt();
  }

  override describe(clock: Wave): boolean {
    const { chain, tail, tailBit } = this;
    if (!this.counting || this.killed || this.shots !== 0 || this.lowerRouted) return false;
    const count = chain.dr0.value;
    const period = chain.dr1.value + 1;
    const threshold = this.compareValue + this.orEqual;
    // The outputs are periodic once the flip-flops hold what the edges before, in an unbroken run, would have left.
    const settled =
      count < period &&
      this.compareValue === chain.dr2.value &&
      (count === period - 1) === ((this.terminals & tailBit) !== 0) &&
      (count + 1) % period < threshold === ((this.compares & tailBit) !== 0) &&
      (!this.lateCompare || (count + 2) % period < threshold === ((this.comparesBefore & tailBit) !== 0));
    if (!settled || period * clock.period > LONGEST_PERIOD) return false;

    const reload = clock.riseStep(clock.cycleAt(chain.circuit.scheduler.now) + count + 1);
    const lateTerminal = this.halfWidth ? clock.high : 0;
    showPulse(this.terminalOutput(tail), clock, period, reload + lateTerminal, clock.period - lateTerminal);
    const compareEnd = reload + clock.period + (this.lateCompare ? clock.high : 0);
    showPulse(this.compareOutput(tail), clock, period, compareEnd - threshold * clock.period, threshold * clock.period);
    this.driveInterrupt();
    return true;
  }

  private driveInterrupt(): void {
    const { tail } = this;
    if (this.interruptsOnEvent) tail.irq.set(0);
    else tail.irq.copy(tail.config.mode & INTERRUPT_ON_COMPARE ? this.compareOutput(tail) : this.terminalOutput(tail));
  }

  override wroteDr1(block: Block): void {
    if (!this.chain.enabled) block.dr0.value = block.dr1.value;
  }

  override wroteDr2(_block: Block, _previous: number): void {
    if (!this.buffered) this.useDr2();
  }

  override readDr0(block: Block): void {
    block.dr2.value = block.dr0.value;
    if (!this.buffered) this.useDr2();
  }

  protected useDr2(): void {
    this.compareValue = this.chain.dr2.value;
  }
}
