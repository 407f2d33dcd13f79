import type { Chip } from '../../chip/chip.ts';
import { addressesOfLine, type Breakpoint, type Stop } from './breakpoints.ts';
import { EdgeTrap } from './edges.ts';
import { beforeInstruction } from './goals.ts';
import type { SourceMap } from './source-map.ts';
import { Watchpoints } from './watchpoints.ts';

const ADDRESSES = 0x10000;

/** A list of breakpoints, set on one chip. Those that name something it lacks never trip. */
export class Traps {
  /** Whether any has to see each step of the CPU. */
  readonly stepwise: boolean;
  readonly edges: EdgeTrap[] = [];

  /** By flash address, 1 + the index of its breakpoint. */
  private readonly atAddress: Uint16Array;
  private readonly atVector = new Map<number, Breakpoint>();
  private readonly watchpoints: Watchpoints | null;
  private readonly enabled: readonly Breakpoint[];
  /** The breakpoint of the interrupt that the CPU is entering. */
  private entering: Breakpoint | undefined;

  constructor(
    private readonly chip: Chip,
    map: SourceMap,
    breakpoints: readonly Breakpoint[],
  ) {
    this.enabled = breakpoints.filter(({ disabled }) => !disabled);
    this.stepwise = this.enabled.some(({ kind }) => kind !== 'edge');
    this.atAddress = new Uint16Array(this.stepwise ? ADDRESSES : 0);
    const watched = this.enabled.filter((breakpoint) => breakpoint.kind === 'watch');
    this.watchpoints = watched.length > 0 ? new Watchpoints(chip, map, watched) : null;
    this.enabled.forEach((breakpoint, index) => {
      if (breakpoint.kind === 'address') this.atAddress[breakpoint.address] = index + 1;
      else if (breakpoint.kind === 'line') {
        for (const address of addressesOfLine(map.info, breakpoint.file, breakpoint.line))
          this.atAddress[address] = index + 1;
      } else if (breakpoint.kind === 'interrupt') {
        for (const { name, vector } of chip.interrupts.specs)
          if ((breakpoint.name ?? name) === name) this.atVector.set(vector, breakpoint);
      } else if (breakpoint.kind === 'edge') {
        const net = chip.findNet(breakpoint.signal);
        if (net) this.edges.push(new EdgeTrap(breakpoint, net));
      }
    });
  }

  /** Whether a watchpoint has tripped, and will stop the run in a few instructions. */
  get holding(): boolean {
    return Boolean(this.watchpoints?.held);
  }

  /** Call when the machine has jumped: that is no edge, and no write is half done. */
  forget(): void {
    if (this.watchpoints) this.watchpoints.held = null;
    for (const edge of this.edges) edge.forget();
  }

  /** Call before a run, since inputs may have changed what the CPU does next. */
  prepare(): void {
    const { cpu } = this.chip;
    this.watchpoints?.expect();
    this.entering = cpu.activity === 'interrupt' ? this.atVector.get(cpu.vector) : undefined;
  }

  afterStep(): Stop | null {
    const { cpu } = this.chip;
    const { entering } = this;
    const tripped = this.watchpoints === null ? null : this.watchpoints.tripped();
    this.prepare();
    if (tripped !== null) return tripped;
    if (entering !== undefined && cpu.state.pc === cpu.vector) return { reason: 'breakpoint', breakpoint: entering };
    const number = this.atAddress[cpu.state.pc];
    if (number === 0 || !beforeInstruction(cpu) || cpu.mode === 'halted') return null;
    return { reason: 'breakpoint', breakpoint: this.enabled[number - 1] };
  }
}
