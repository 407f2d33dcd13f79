import type { ClockDivider } from '../clock-divider.ts';
import type { ComparatorBuses } from './comparator-buses.ts';
import { AGND } from './elements.ts';
import type { SwitchedPhase } from './switched-phase.ts';

/** What the timeline needs to know of a column. */
export interface ClockedColumn {
  readonly index: number;
  /** Counts 0 and 1 of every four are PHI1; 2 and 3 are PHI2. */
  readonly clock: ClockDivider;
  /** Whether anything in it depends on the phases. */
  readonly active: boolean;
  readonly stepsWithin: number;
  /** The powered ones. */
  readonly blocks: readonly ClockedBlock[];
  /** The node that keeps the analog bus's voltage. */
  readonly hold: number;
}

interface ClockedBlock {
  /** In PHI1 and in PHI2. */
  readonly phases: readonly SwitchedPhase[];
  readonly comparatorBit: number;
  readonly settings: { readonly toAnalogBus: boolean; readonly toComparatorBus: boolean; readonly fsw1: boolean };
}

/** What happens at the end of PHI1, or of PHI2, once the blocks have been evaluated. */
export class PhaseEnd {
  readonly phases: readonly SwitchedPhase[];
  private readonly firsts: readonly SwitchedPhase[];
  /** Of the blocks that end their second phase: outputs, and the comparator bits or bus nodes that take them. */
  private readonly decisions: { readonly output: number; readonly mask: number }[] = [];
  private readonly holds: { readonly output: number; readonly hold: number }[] = [];

  constructor(members: readonly ClockedColumn[], half: number) {
    this.phases = members.flatMap(({ blocks }) => blocks.map(({ phases }) => phases[half]));
    this.firsts = this.phases.filter(({ isSecond }) => !isSecond);
    for (const { blocks, hold } of members) {
      for (const { phases, comparatorBit, settings } of blocks) {
        const { output, isSecond } = phases[half];
        if (isSecond && (settings.toComparatorBus || !settings.fsw1))
          this.decisions.push({ output, mask: 1 << comparatorBit });
        if (isSecond && settings.toAnalogBus) this.holds.push({ output, hold });
      }
    }
  }

  commit(volts: Float64Array, buses: ComparatorBuses): void {
    const { firsts, decisions, holds } = this;
    for (let i = 0; i < firsts.length; i++) firsts[i].sample(volts);
    for (let i = 0; i < holds.length; i++) volts[holds[i].hold] = volts[holds[i].output];
    for (let i = 0; i < decisions.length; i++) {
      const { output, mask } = decisions[i];
      buses.switched = (buses.switched & ~mask) | (mask & -Number(volts[output] > volts[AGND]));
    }
  }
}
