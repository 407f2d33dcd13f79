import type { Net } from '../../sim/net.ts';
import type { Wave } from '../../sim/wave.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Register } from '../core/register.ts';
import type { Block } from './block.ts';

const ENABLE = 0x01;

/** One register of every block in a chain, taken as a single number. */
class WideRegister {
  constructor(private readonly bytes: readonly Register[]) {}

  get value(): number {
    const { bytes } = this;
    let value = bytes[bytes.length - 1].value;
    for (let i = bytes.length - 2; i >= 0; i--) value = value * 256 + bytes[i].value;
    return value;
  }

  set value(value: number) {
    const { bytes } = this;
    for (let i = 0; i < bytes.length; i++) bytes[i].value = (value >>> (8 * i)) & 0xff;
  }
}

/** One to four blocks that work as one, as their function sees them. */
export class Chain {
  /** The least significant block gives the inputs and the enable; the most significant has the outputs. */
  readonly head: Block;
  readonly tail: Block;
  readonly dr0: WideRegister;
  readonly dr1: WideRegister;
  readonly dr2: WideRegister;
  clock: Net;
  dataNet: Net;
  /** The data input after Data Invert, and the function's second input. A clock edge sees them as they were before. */
  data = 0;
  control = 0;
  /** For a patient audience: the clock's wave, if it has one, and the cycle of the last edge that the function was given. */
  steadyClock: Wave | null = null;
  cycle = 0;

  constructor(
    readonly circuit: Circuit,
    readonly blocks: readonly Block[],
    /** Asks for a call of the function's `delayed` in one SYSCLK. */
    readonly delay: () => void,
  ) {
    this.head = blocks[0];
    this.tail = blocks[blocks.length - 1];
    this.dr0 = new WideRegister(blocks.map((block) => block.dr0));
    this.dr1 = new WideRegister(blocks.map((block) => block.dr1));
    this.dr2 = new WideRegister(blocks.map((block) => block.dr2));
    this.clock = this.dataNet = circuit.nets.get('LOW');
  }

  get enabled(): boolean {
    return (this.head.cr0.value & ENABLE) !== 0;
  }

  /** When the edge came that was so many before the last. */
  edgeTime(edgesAgo: number): number {
    return Math.min(this.steadyClock!.riseTime(this.cycle - edgesAgo), this.circuit.scheduler.now);
  }

  /** The function switches itself off, as a KILL or the end of a multi-shot does. */
  disable(): void {
    this.head.cr0.value &= ~ENABLE;
  }

  /** For an event that has no duration. */
  interrupt(): void {
    this.tail.irq.set(1);
    this.tail.irq.set(0);
  }

  /** Makes an output a function of the data input with no clock between: `whenLow` for a 0, after Data Invert. */
  passData(output: Net, whenLow: number, whenHigh: number): void {
    if (this.head.config.invertData) output.map(this.dataNet, whenHigh, whenLow);
    else output.map(this.dataNet, whenLow, whenHigh);
  }
}
