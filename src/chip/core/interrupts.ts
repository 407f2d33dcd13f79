import { EdgeCounter } from '../../sim/edge-counter.ts';
import { Listeners } from '../../sim/listeners.ts';
import type { Net } from '../../sim/net.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import { NEVER } from '../../sim/time.ts';
import { interruptsOf, type InterruptSpec } from '../catalog/interrupts.ts';
import type { PartSpec } from '../catalog/parts.ts';
import type { RegisterMap } from './register-map.ts';
import type { Field } from './register.ts';

const INTERRUPT_REGISTERS = 4;

/** One source's posted flip-flop. Its model calls `post`, or gives it a net whose rises post it. */
export class Interrupt {
  private readonly rises: EdgeCounter;

  constructor(
    private readonly controller: Interrupts,
    scheduler: Scheduler,
    /** Its bit in the controller's sets; 0 if the part lacks this source. */
    readonly flag: number,
  ) {
    this.rises = new EdgeCounter(scheduler, () => this.post());
  }

  get posted(): boolean {
    return (this.controller.posted & this.flag) !== 0;
  }

  get unmasked(): boolean {
    return (this.controller.unmasked & this.flag) !== 0;
  }

  get sourceHigh(): boolean {
    return this.rises.net?.level === 1;
  }

  postOnRise(net: Net): void {
    this.rises.select(net);
    this.clear();
  }

  /** Further rises change nothing until it is cleared, so a fast source that nobody serves costs nothing. */
  post(): void {
    this.rises.ringAt(NEVER);
    this.controller.update(this.controller.posted | this.flag);
  }

  clear(): void {
    this.rises.ringAfter(1);
    this.controller.update(this.controller.posted & ~this.flag);
  }
}

/** The interrupt controller. Its sets have one bit a source, in the order of `specs`: the lowest bit wins. */
export class Interrupts {
  readonly specs: readonly InterruptSpec[];
  posted = 0;
  unmasked = 0;
  pending = 0;
  readonly onPending = new Listeners();

  private readonly sources: readonly Interrupt[];
  private readonly softwareMayPost: Field;

  constructor(
    part: PartSpec,
    private readonly scheduler: Scheduler,
    registers: RegisterMap,
  ) {
    this.specs = interruptsOf(part);
    this.sources = this.specs.map((_, index) => new Interrupt(this, scheduler, 1 << index));
    for (let n = 0; n < INTERRUPT_REGISTERS; n++) this.attach(registers, n);
    this.softwareMayPost = registers.named('INT_MSK3').field('ENSWINT');
    registers
      .named('INT_VC')
      .shows(() => (this.pending === 0 ? 0 : this.specs[this.best].vector))
      .onWrite(() => this.clearAll());
  }

  /** By its name in the catalog. One that the part lacks never posts. */
  source(name: string): Interrupt {
    return this.sources[this.specs.findIndex((spec) => spec.name === name)] ?? new Interrupt(this, this.scheduler, 0);
  }

  /** Clears the best pending interrupt and gives its vector. */
  acknowledge(): number {
    const { best } = this;
    this.sources[best].clear();
    return this.specs[best].vector;
  }

  /** Comes after the sources' own resets, which may make edges. */
  reset(): void {
    this.unmasked = 0;
    this.clearAll();
  }

  update(posted: number): void {
    this.posted = posted;
    this.pending = posted & this.unmasked;
    if (this.pending === 0) return;
    this.scheduler.disturbed = true;
    this.onPending.notify();
  }

  private get best(): number {
    return 31 - Math.clz32(this.pending & -this.pending);
  }

  private attach(registers: RegisterMap, n: number): void {
    const own = this.sources.flatMap((source, i) =>
      this.specs[i].register === n ? { source, bit: this.specs[i].bit } : [],
    );
    // Firmware masks and unmasks round every critical section, so each byte's flags are worked out beforehand.
    const flagsOf = Int32Array.from({ length: 256 }, (_, byte) =>
      own.reduce((flags, { source, bit }) => ((byte >> bit) & 1 ? flags | source.flag : flags), 0),
    );
    registers.named(`INT_MSK${n}`).onWrite((written) => {
      this.unmasked = (this.unmasked & ~flagsOf[0xff]) | flagsOf[written];
      this.update(this.posted);
    });
    registers
      .named(`INT_CLR${n}`)
      .shows(() => {
        let byte = 0;
        for (let bit = 0; bit < 8; bit++) if (this.posted & flagsOf[1 << bit]) byte |= 1 << bit;
        return byte;
      })
      .onWrite((written) => {
        for (const { source, bit } of own) this.writePosted(source, (written >> bit) & 1);
      });
  }

  private writePosted(source: Interrupt, bit: number): void {
    if (!this.softwareMayPost.on) {
      if (bit === 0 && source.posted) source.clear();
    } else if (bit === 1 && !source.sourceHigh) source.post();
  }

  private clearAll(): void {
    for (const source of this.sources) source.clear();
  }
}
