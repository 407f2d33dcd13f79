import type { Block } from '../block.ts';
import { BlockFunction } from './block-function.ts';

/** FN's mode: what KILL does. */
const RESTARTS = 0b00;
const DISABLES = 0b01;

/** Hides the outputs during an asynchronous KILL, and for at least a rise and then a fall of the clock. */
export class KillMask {
  private edgesLeft = 0;

  get timing(): boolean {
    return this.edgesLeft > 0;
  }

  start(): void {
    this.edgesLeft = 2;
  }

  clear(): void {
    this.edgesLeft = 0;
  }

  clockChanged(level: number): void {
    if (this.edgesLeft === 1 + level) this.edgesLeft--;
  }
}

/** What Dead Band and PWMDBL share: two phases that are never on together, and KILL on the data input. */
export abstract class TwoPhaseFunction extends BlockFunction {
  protected phase1 = 0;
  protected phase2 = 0;

  private readonly mask = new KillMask();

  protected abstract get killInterrupts(): boolean;
  /** Returns to the state at enabling, with DR0 reloaded. */
  protected abstract restart(): void;

  /** KILL is holding the state. */
  protected get held(): boolean {
    return this.chain.data === 1 && this.head.config.mode === RESTARTS;
  }

  override get watchesClock(): boolean {
    return this.mask.timing;
  }

  override reset(): void {
    this.phase1 = this.phase2 = 0;
    this.mask.clear();
    if (this.chain.enabled) this.obeyKill();
  }

  override dataChanged(): void {
    if (this.chain.data === 1 && this.killInterrupts) this.chain.interrupt();
    this.obeyKill();
  }

  override clockChanged(level: number): void {
    this.mask.clockChanged(level);
  }

  override drive(): void {
    this.show(this.phase1, this.phase2);
  }

  protected show(phase1: number, phase2: number): void {
    const shown = Number(this.chain.data === 0 && !this.mask.timing);
    this.tail.out.set(phase1 & shown);
    this.tail.aux.set(phase2 & shown);
    this.tail.irq.set(this.killInterrupts ? 0 : phase1 & shown);
  }

  override wroteDr1(block: Block): void {
    if (!this.chain.enabled || this.held) block.dr0.value = block.dr1.value;
  }

  override readDr0(block: Block): void {
    block.dr2.value = block.dr0.value;
  }

  private obeyKill(): void {
    if (this.chain.data === 0) return;
    const { mode } = this.head.config;
    if (mode === DISABLES) this.chain.disable();
    else if (mode !== RESTARTS) this.mask.start();
    else {
      this.phase1 = this.phase2 = 0;
      this.restart();
    }
  }
}
