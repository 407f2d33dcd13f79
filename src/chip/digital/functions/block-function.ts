import { Audience, type Net } from '../../../sim/net.ts';
import { NEVER } from '../../../sim/time.ts';
import { Wave } from '../../../sim/wave.ts';
import type { Block } from '../block.ts';
import type { Chain } from '../chain.ts';

/** A function's second input, such as KILL: a net's name, and whether it is inverted. */
export interface ControlInput {
  readonly net: string;
  readonly invert: boolean;
}

/**
 * What a chain of blocks does. A function is not clocked edge by edge: it is told how many rising edges have passed, and
 * says how many more may pass before it must be woken. Its inputs stay the same in between.
 *
 * This base class is also the function of a block set to something that it cannot do: its outputs stay low.
 */
export class BlockFunction {
  /** Whether `describe` allows for the second input's wave, so that its edges need not be reported meanwhile. */
  readonly predictsControl: boolean = false;
  /** A busy output whose edges `edgesToWake` may leave out, if its `audience` allows. */
  readonly skippable: Net | null = null;
  audience: number = Audience.Nobody;

  protected readonly head: Block;
  protected readonly tail: Block;

  constructor(protected readonly chain: Chain) {
    this.head = chain.head;
    this.tail = chain.tail;
  }

  // Inputs.

  /** Whether `chain.data` should follow the data input. */
  get samplesData(): boolean {
    return true;
  }

  /** Whether `drive` passes the data or clock nets straight to an output, and must hear of each change at once. */
  get transparent(): boolean {
    return false;
  }

  get controlInput(): ControlInput | null {
    return null;
  }

  /** Whether `clockChanged` and `drive` are needed at the clock's very next edge, rising or falling. */
  get watchesClock(): boolean {
    return false;
  }

  // Events. The function has caught up before each, and drives its outputs after it.

  /** A set-up or control register has been written. */
  configure(): void {}
  /** Forgets all but the data registers. Comes with each change of the enable bit. */
  reset(): void {}
  dataChanged(): void {}
  controlChanged(): void {}
  clockChanged(_level: number): void {}
  delayed(): void {}

  // Clocking, while enabled.

  advance(edges: number): void {
    while (edges > 0 && this.chain.enabled) {
      const dull = Math.min(edges, this.edgesToEvent() - 1);
      if (dull > 0) this.skip(dull);
      if (dull < edges) this.step();
      edges -= dull + 1;
    }
  }

  /** The number of the next edge that needs `step`. The ones before it only count. */
  protected edgesToEvent(): number {
    return NEVER;
  }

  protected skip(_edges: number): void {}
  protected step(): void {}

  /** The number of the next edge that may change an output. */
  edgesToWake(): number {
    return this.edgesToEvent();
  }

  /** How many edges may pass, whatever the data input does, while DR0 counts the enabled ones and nothing else happens. */
  edgesToCoast(): number {
    return 0;
  }

  /** Some of those edges have passed, and so many found the data input high. */
  coast(_enabled: number): void {}

  /** The number of the next edge that may make a block's DR0 equal, or unequal, to its `matchValue`. */
  edgesToMatch(_block: Block): number {
    return 1;
  }

  // Outputs.

  drive(): void {
    this.tail.out.set(0);
    this.tail.aux.set(0);
    this.tail.irq.set(0);
  }

  /** Describes all the outputs as steady waves, if they are. Then there is no need to wake. */
  describe(_clock: Wave, _control: Wave | null): boolean {
    return false;
  }

  // Registers. A written value is already stored.

  wroteDr1(_block: Block): void {}
  wroteDr2(_block: Block, _previous: number): void {}
  wroteCr0(): void {}
  readDr0(_block: Block): void {}
  readDr2(_block: Block): void {}

  /** True if the read may have changed an output. Firmware polls this register, so most reads must cost little. */
  readCr0(): boolean {
    return false;
  }

  /** CR0 of the head block as it reads. */
  status(): number {
    return this.head.cr0.value;
  }
}

/** Puts on a net a pulse that comes every `period` clocks. Its start and length are in the steps of the clock's timebase. */
export function showPulse(net: Net, clock: Wave, period: number, start: number, length: number): void {
  if (length > 0 && length < period * clock.period)
    net.describe(new Wave(clock.base, start, period * clock.period, length));
  else net.set(length > 0 ? 1 : 0);
}
