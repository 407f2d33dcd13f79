import type { ClockDivider } from '../clock-divider.ts';
import type { ComparatorBuses } from './comparator-buses.ts';
import { Cone, positionBits, type Network } from './network.ts';
import { PhaseEnd, type ClockedColumn } from './phase-end.ts';

/** One cycle for a disturbance to pass, one to note the state, and one to find it again: all later ones will too. */
const QUIET_CYCLES = 3;

/** The counts in the middle of a phase at which something happens, a bit each. */
export const BUS_WINDOW = 0b1000;
export const EVERY_COUNT = 0b1010;

/** Columns whose phases coincide, and which are therefore stepped as one. */
export class Domain {
  /** A bit for each column. */
  readonly columns: number;
  readonly clock: ClockDivider;
  /** All that its blocks sample. */
  readonly cone: Cone;
  /** Whether it has nothing to do with other domains or with triggers, so that it can be run by itself. */
  alone = false;
  /** Whether nothing but an event can change what its blocks sample, and no other domain samples them. */
  mayRest = false;
  nextAt = 0;
  /** The last two bits of `count`. */
  step = 0;

  /** The clock's count that it has reached. */
  private count = 0;
  /** The counts to the next step. */
  private stride = 0;
  private quiet = 0;
  private readonly stepsWithin: number;
  private readonly positionBits: number;
  private readonly ends: readonly PhaseEnd[];
  private readonly holds: readonly number[];
  /** What the blocks and the analog buses started the last cycle with. */
  private readonly lastState: Float64Array;

  constructor(
    members: readonly ClockedColumn[],
    network: Network,
    private readonly buses: ComparatorBuses,
    now: number,
  ) {
    const [{ clock, index }] = members;
    this.columns = members.reduce((columns, member) => columns | (1 << member.index), 0);
    this.positionBits = positionBits(this.columns);
    this.clock = clock;
    this.stepsWithin = members.reduce((steps, member) => steps | member.stepsWithin, 0);
    this.ends = [0, 1].map((half) => new PhaseEnd(members, half));
    this.holds = members.map(({ hold }) => hold);
    this.lastState = new Float64Array(3 * this.ends[0].phases.length + this.holds.length);
    const sampled = this.ends.map(({ phases }) => phases.flatMap((phase) => phase.sampled));
    const clocked = members.find((member) => member.blocks.length > 0)?.index ?? index;
    this.cone = new Cone(network, sampled.flat(), (position) => sampled[(position >> (2 * clocked + 1)) & 1]);
    this.count = clock.count;
    this.setStep(this.count & 3);
    this.retime(now);
  }

  get resting(): boolean {
    return this.quiet === QUIET_CYCLES;
  }

  /** Whether the step at `nextAt` ends a phase. */
  get endsPhase(): boolean {
    return ((this.step + this.stride) & 1) === 0;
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

  /** Puts its columns into the word of those that are in PHI2. */
  placePhase(inPhi2: number): number {
    return this.step >= 2 ? inPhi2 | this.columns : inPhi2 & ~this.columns;
  }

  disturb(): void {
    this.quiet = 0;
  }

  /** Follows a change of the clock, which may have moved it on. */
  retime(now: number): void {
    const next = this.count + this.stride;
    this.nextAt = next <= this.clock.count ? now : this.clock.timeOf(next);
  }

  /** Ends the phase for every block. The cone has just been evaluated. */
  commit(volts: Float64Array): void {
    this.ends[this.step >> 1].commit(volts, this.buses);
    if (!this.mayRest || this.step < 2 || this.resting) return;
    // The state is not even looked at in a cycle that was disturbed, as most of a modulator's are.
    this.quiet = this.quiet === 0 ? 1 : this.repeatsState(volts) && this.quiet > 1 ? this.quiet + 1 : 2;
  }

  /** Takes the step at `nextAt`. */
  moveOn(): void {
    this.count += this.stride;
    this.setStep((this.step + this.stride) & 3);
    this.nextAt = this.clock.timeOf(this.count + this.stride);
  }

  /** Leaves out the whole cycles up to `time`. */
  skipTo(time: number): void {
    const cycles = Math.floor((this.clock.countAt(time) - this.count) / 4);
    if (cycles <= 0) return;
    this.count += 4 * cycles;
    this.nextAt = this.clock.timeOf(this.count + this.stride);
  }

  /** Whether the next cycle starts as it did when this was last called. */
  private repeatsState(volts: Float64Array): boolean {
    const { lastState, holds } = this;
    const { phases } = this.ends[0];
    let same = true;
    for (let i = 0; i < phases.length; i++) {
      const { held, stored, residue } = phases[i];
      same &&= lastState[3 * i] === held && lastState[3 * i + 1] === stored && lastState[3 * i + 2] === residue;
      lastState[3 * i] = held;
      lastState[3 * i + 1] = stored;
      lastState[3 * i + 2] = residue;
    }
    for (let i = 0, slot = 3 * phases.length; i < holds.length; i++, slot++) {
      same &&= lastState[slot] === volts[holds[i]];
      lastState[slot] = volts[holds[i]];
    }
    return same;
  }

  private setStep(step: number): void {
    this.step = step;
    this.stride = step & 1 || (this.stepsWithin >> step) & 0b10 ? 1 : 2;
  }
}

/** Groups the active columns by clock. `compared` is what the triggers look at. */
export function domainsOf(
  columns: readonly ClockedColumn[],
  network: Network,
  compared: Cone,
  buses: ComparatorBuses,
  now: number,
): Domain[] {
  const groups: ClockedColumn[][] = [];
  for (const column of columns.filter(({ active }) => active)) {
    const { source, count } = column.clock;
    const group = groups.find(([{ clock }]) => clock.source === source && (clock.count - count) % 4 === 0);
    if (group) group.push(column);
    else groups.push([column]);
  }
  const domains = groups.map((members) => new Domain(members, network, buses, now));
  const luts = columns.map(({ index }) => buses.feeding(1 << index));
  for (const domain of domains) {
    const { cone, columns: own } = domain;
    const others = domains.filter((other) => other !== domain);
    const apart =
      ((cone.columns | compared.columns) & ~own) === 0 && others.every((other) => !(other.cone.columns & own));
    const sharesLut = luts.some((inputs) => inputs & own && others.some((other) => inputs & other.columns));
    domain.mayRest = apart && cone.moving.length === 0 && (compared.columns === 0 || compared.moving.length === 0);
    domain.alone = apart && !sharesLut && compared.columns === 0;
  }
  return domains;
}
