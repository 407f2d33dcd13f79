import type { ClockDivider } from '../clock-divider.ts';
import { Cone, positionBits, type Network } from './network.ts';
import type { SwitchedPhase } from './switched-phase.ts';

/** Phases in a row that changed nothing, after which no later one can. */
const QUIET_PHASES = 4;

/** What the timeline needs to know of a column. */
export interface ClockedColumn {
  readonly index: number;
  /** Counts 0 and 1 of every four are PHI1; 2 and 3 are PHI2. */
  readonly clock: ClockDivider;
  /** Whether anything in it depends on the phases, and on the counts within them. */
  readonly active: boolean;
  readonly everyCount: boolean;
  /** Of its powered blocks, in PHI1 and in PHI2. */
  readonly phases: readonly (readonly SwitchedPhase[])[];
}

/** Columns whose phases coincide, and which are therefore stepped as one. */
export class Domain {
  /** A bit for each column. */
  readonly columns: number;
  readonly clock: ClockDivider;
  /** All that its blocks sample. */
  readonly cone: Cone;
  /** Whether nothing but an event can change what its blocks sample, and no other domain samples them. */
  mayRest = false;
  nextAt = 0;
  /** The clock's count that it has reached, and the last two bits of that. */
  private count: number;
  private step: number;
  private quiet = 0;
  private readonly everyCount: boolean;
  private readonly positionBits: number;
  private readonly phases: readonly (readonly SwitchedPhase[])[];

  constructor(members: readonly ClockedColumn[], network: Network, now: number) {
    const [{ clock, index }] = members;
    this.columns = members.reduce((columns, member) => columns | (1 << member.index), 0);
    this.positionBits = positionBits(this.columns);
    this.clock = clock;
    this.everyCount = members.some((member) => member.everyCount);
    this.phases = [0, 1].map((half) => members.flatMap((member) => member.phases[half]));
    const sampled = this.phases.map((phases) => phases.flatMap((phase) => phase.sampled));
    const clocked = members.find((member) => member.phases[0].length > 0)?.index ?? index;
    this.cone = new Cone(network, sampled.flat(), (position) => sampled[(position >> (2 * clocked + 1)) & 1]);
    this.count = clock.count;
    this.step = this.count % 4;
    this.retime(now);
  }

  get resting(): boolean {
    return this.quiet === QUIET_PHASES;
  }

  get inPhi2(): boolean {
    return this.step >= 2;
  }

  /** Whether the step at `nextAt` ends a phase. */
  get endsPhase(): boolean {
    return !this.everyCount || (this.step & 1) === 1;
  }

  get nextPhi2At(): number {
    return this.clock.timeOf(this.count - this.step + (this.step < 2 ? 2 : 6));
  }

  get lastCycleAt(): number {
    return this.clock.timeOf(this.count - 4);
  }

  /** Puts its columns' counts into the position of all four. */
  place(position: number): number {
    return (position & ~this.positionBits) | ((this.step * 0b01010101) & this.positionBits);
  }

  disturb(): void {
    this.quiet = 0;
  }

  /** Follows a change of the clock, which may have moved it on. */
  retime(now: number): void {
    const next = this.count + this.stride;
    this.nextAt = next <= this.clock.count ? now : this.clock.timeOf(next);
  }

  /** Takes the step at `nextAt`. If that ends a phase, the cone has just been evaluated. */
  advance(volts: Float64Array): void {
    if (this.endsPhase) {
      const phases = this.phases[this.step >> 1];
      let changed = false;
      for (let i = 0; i < phases.length; i++) if (phases[i].commit(volts)) changed = true;
      if (changed) this.quiet = 0;
      else if (this.mayRest && this.quiet < QUIET_PHASES) this.quiet++;
    }
    const { stride } = this;
    this.count += stride;
    this.step = (this.step + stride) & 3;
    this.nextAt = this.clock.timeOf(this.count + this.stride);
  }

  /** Leaves out the whole cycles up to `time`. */
  skipTo(time: number): void {
    const cycles = Math.floor((this.clock.countAt(time) - this.count) / 4);
    if (cycles <= 0) return;
    this.count += 4 * cycles;
    this.nextAt = this.clock.timeOf(this.count + this.stride);
  }

  private get stride(): number {
    return this.everyCount ? 1 : 2 - (this.step & 1);
  }
}

/** Groups the active columns by clock. `compared` is what the triggers look at. */
export function domainsOf(columns: readonly ClockedColumn[], network: Network, compared: Cone, now: number): Domain[] {
  const groups: ClockedColumn[][] = [];
  for (const column of columns.filter(({ active }) => active)) {
    const { source, count } = column.clock;
    const group = groups.find(([{ clock }]) => clock.source === source && (clock.count - count) % 4 === 0);
    if (group) group.push(column);
    else groups.push([column]);
  }
  const domains = groups.map((members) => new Domain(members, network, now));
  for (const domain of domains) {
    const { cone, columns: own } = domain;
    domain.mayRest =
      cone.moving.length === 0 &&
      ((cone.columns | compared.columns) & ~own) === 0 &&
      (compared.columns === 0 || compared.moving.length === 0) &&
      domains.every((other) => other === domain || (other.cone.columns & own) === 0);
  }
  return domains;
}
