import { Audience } from '../../../sim/net.ts';
import { NEVER } from '../../../sim/time.ts';
import type { Block } from '../block.ts';
import { KillableFunction } from './killable.ts';

/** CR0. */
const PASS_MODE = 0x02;
const SHIFT_MODE = 0x04;
/** FN's mode. */
const LESS_OR_EQUAL = 0b01;
const LESS_THAN = 0b11;

const LOOK_AHEAD = 256;

/** A modular shift register, DR0, with the polynomial in DR1 and the seed or compare value in DR2. */
export class CrcPrs extends KillableFunction {
  override readonly skippable = this.tail.out;

  private compare = 0;
  /** The highest bit of the polynomial, which is output and, but for shift mode, fed back into the `terms`. */
  private outputBit = 0;
  private feedbackBit = 0;
  private terms = 0;
  /** The values of DR0 for which the compare is true. */
  private lowestMatch = 0;
  private highestMatch = 0;
  private readonly widthMask = (-1 >>> (32 - 8 * this.chain.blocks.length)) | 0;

  /** The DigBuf user module: the data and the clock go straight to the outputs. */
  override get transparent(): boolean {
    return (this.head.cr0.value & PASS_MODE) !== 0 && this.chain.enabled;
  }

  override get samplesData(): boolean {
    return !this.transparent;
  }

  /** While it is only being recorded, the output's edges are made when the register catches up. */
  private get showsLate(): boolean {
    return this.audience === Audience.Patient && this.chain.steadyClock !== null;
  }

  override configure(): void {
    const { dr1, dr2, circuit } = this.chain;
    const feedback = (this.head.cr0.value & SHIFT_MODE) === 0 || !circuit.part.extendedBlocks;
    this.outputBit = dr1.value === 0 ? 0 : 1 << (31 - Math.clz32(dr1.value));
    this.feedbackBit = feedback ? this.outputBit : 0;
    this.terms = (feedback ? dr1.value << 1 : 0) | 1;
    const { mode } = this.head.config;
    this.lowestMatch = mode === LESS_THAN || mode === LESS_OR_EQUAL ? 0 : dr2.value;
    this.highestMatch = dr2.value - Number(mode === LESS_THAN);
  }

  override reset(): void {
    super.reset();
    this.compare = 0;
  }

  override advance(edges: number): void {
    const { chain } = this;
    if (this.transparent) return;
    if (this.killed) {
      chain.dr0.value = chain.dr2.value;
      this.compare = 0;
      this.reloadShots();
    } else if (this.lastShotDone) chain.disable();
    else {
      let value = chain.dr0.value | 0;
      const shownBit = this.showsLate ? this.outputBit : 0;
      for (let left = edges - 1; left >= 0; left--) {
        const next = this.shifted(value);
        this.compare = this.matches(value);
        if (next === value) break;
        if ((next ^ value) & shownBit) this.tail.out.setLate(Number((next & shownBit) !== 0), chain.edgeTime(left));
        value = next;
      }
      chain.dr0.value = value;
      if (this.compare === 1) this.countShot();
    }
  }

  override edgesToWake(): number {
    if (this.transparent || this.killed) return NEVER;
    if (this.lastShotDone) return 1;
    const heardBit = this.audience === Audience.Nobody || this.showsLate ? 0 : this.outputBit;
    let value = this.chain.dr0.value | 0;
    for (let edge = 1; edge < LOOK_AHEAD; edge++) {
      const next = this.shifted(value);
      const compare = this.matches(value);
      if (compare !== this.compare || (compare === 1 && this.shots !== 0) || (next ^ value) & heardBit) return edge;
      if (next === value) return NEVER;
      value = next;
    }
    return LOOK_AHEAD;
  }

  private shifted(value: number): number {
    const feedback = Number((value & this.feedbackBit) !== 0) ^ this.chain.data;
    return ((value << 1) ^ (this.terms & -feedback)) & this.widthMask;
  }

  private matches(value: number): number {
    return Number(value >>> 0 >= this.lowestMatch && value >>> 0 <= this.highestMatch);
  }

  override drive(): void {
    const { chain, tail } = this;
    if (this.transparent) {
      chain.passData(tail.out, 0, 1);
      tail.aux.copy(chain.clock);
      tail.irq.copy(tail.out);
      return;
    }
    const running = chain.enabled && !this.killed;
    tail.out.set(Number(running && (chain.dr0.value & this.outputBit) !== 0));
    tail.aux.set(running ? this.compare : 0);
    tail.irq.set(running && !this.killInterrupts ? this.compare : 0);
  }

  override wroteDr1(): void {
    this.configure();
  }

  override wroteDr2(block: Block): void {
    if (!this.chain.enabled) block.dr0.value = block.dr2.value;
    this.configure();
  }

  override readDr0(block: Block): void {
    block.dr2.value = block.dr0.value;
    this.configure();
  }
}
