import { NEVER } from '../../../sim/time.ts';
import type { Block } from '../block.ts';
import { heard } from '../chain.ts';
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
  private compare = 0;
  private readonly widthMask = (-1 >>> (32 - 8 * this.chain.blocks.length)) | 0;

  /** The DigBuf user module: the data and the clock go straight to the outputs. */
  override get transparent(): boolean {
    return (this.head.cr0.value & PASS_MODE) !== 0 && this.chain.enabled;
  }

  override get samplesData(): boolean {
    return !this.transparent;
  }

  /** The highest bit of the polynomial: the one that is output and fed back. */
  private get tap(): number {
    const polynomial = this.chain.dr1.value;
    return polynomial === 0 ? 0 : 1 << (31 - Math.clz32(polynomial));
  }

  private get feedback(): boolean {
    return (this.head.cr0.value & SHIFT_MODE) === 0 || !this.chain.circuit.part.extendedBlocks;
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
      const before = this.shift(chain.dr0.value, edges - 1);
      this.compare = this.compareWith(before, chain.dr2.value);
      chain.dr0.value = this.shift(before, 1);
      if (this.compare === 1) this.countShot();
    }
  }

  override edgesToWake(): number {
    if (this.transparent || this.killed) return NEVER;
    if (this.lastShotDone) return 1;
    const { chain } = this;
    const heardTap = heard(this.tail.out) ? this.tap : 0;
    const seed = chain.dr2.value;
    let value = chain.dr0.value;
    for (let edge = 1; edge < LOOK_AHEAD; edge++) {
      const next = this.shift(value, 1);
      const compare = this.compareWith(value, seed);
      if (compare !== this.compare || (compare === 1 && this.shots !== 0) || (next ^ value) & heardTap) return edge;
      if (next === value) return NEVER;
      value = next;
    }
    return LOOK_AHEAD;
  }

  private shift(start: number, edges: number): number {
    const { data, dr1 } = this.chain;
    const { feedback, widthMask } = this;
    const tap = feedback ? this.tap : 0;
    const terms = (feedback ? dr1.value << 1 : 0) ^ 1;
    let value = start | 0;
    for (let i = 0; i < edges; i++) {
      const next = ((value << 1) ^ (Number((value & tap) !== 0) === data ? 0 : terms)) & widthMask;
      if (next === value) break;
      value = next;
    }
    return value >>> 0;
  }

  private compareWith(value: number, seed: number): number {
    const { mode } = this.head.config;
    return Number(mode === LESS_THAN ? value < seed : mode === LESS_OR_EQUAL ? value <= seed : value === seed);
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
    tail.out.set(Number(running && (chain.dr0.value & this.tap) !== 0));
    tail.aux.set(running ? this.compare : 0);
    tail.irq.set(running && !this.killInterrupts ? this.compare : 0);
  }

  override wroteDr2(block: Block): void {
    if (!this.chain.enabled) block.dr0.value = block.dr2.value;
  }

  override readDr0(block: Block): void {
    block.dr2.value = block.dr0.value;
  }
}
