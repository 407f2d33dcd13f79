import type { Block } from '../block.ts';
import { BlockFunction, type ControlInput } from './block-function.ts';

/** CR1. */
const KILL_INTERRUPT = 0x01;
const KILL_MODE = 0x06;
const KILL_RELOADS = 0x04;
const KILL_DISABLES = 0x06;
const INVERT_KILL = 0x08;

/** The KILL or START input that CR0[7:4] selects. */
export function selectedControl(block: Block): ControlInput {
  return { net: block.sources.kill[block.cr0.value >> 4], invert: (block.cr1.value & INVERT_KILL) !== 0 };
}

/** What Timer, Counter and CRCPRS share on the CY8C28xxx: the KILL input and multi-shot. Without CR1 neither acts. */
export abstract class KillableFunction extends BlockFunction {
  private shotsDone = 0;

  override get controlInput(): ControlInput | null {
    return this.head.cr1.value & KILL_RELOADS || this.killInterrupts ? selectedControl(this.head) : null;
  }

  protected get killInterrupts(): boolean {
    return (this.tail.cr1.value & KILL_INTERRUPT) !== 0;
  }

  /** KILL is holding the outputs low and reloading DR0. */
  protected get killed(): boolean {
    return this.chain.control === 1 && (this.head.cr1.value & KILL_MODE) === KILL_RELOADS;
  }

  /** 0 runs for ever. */
  protected get shots(): number {
    return this.head.cr1.value >> 4;
  }

  override reset(): void {
    this.shotsDone = 0;
    this.obeyKill();
  }

  override controlChanged(): void {
    if (this.chain.control === 1 && this.killInterrupts) this.chain.interrupt();
    this.obeyKill();
  }

  protected get lastShotDone(): boolean {
    return this.shots !== 0 && this.shotsDone >= this.shots;
  }

  protected countShot(): void {
    if (this.shots !== 0) this.shotsDone++;
  }

  protected reloadShots(): void {
    this.shotsDone = 0;
  }

  private obeyKill(): void {
    if (this.chain.control === 1 && (this.head.cr1.value & KILL_MODE) === KILL_DISABLES) this.chain.disable();
  }
}
