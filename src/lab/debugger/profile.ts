import { OPCODES } from '../../chip/catalog/opcodes.ts';
import type { Chip } from '../../chip/chip.ts';
import { hex } from '../../sim/format.ts';
import type { SourceMap } from './source-map.ts';

export interface ProfileRow {
  name: string;
  /** Absent for time in which no code ran. */
  address?: number;
  /** In the function itself, not in those that it calls. */
  ticks: number;
  calls: number;
}

const IS_CALL = Uint8Array.from(OPCODES, ({ mnemonic }) => Number(mnemonic.endsWith('CALL')));
const ADDRESSES = 0x10000;
/** Time without code is counted after the addresses. */
const IDLE = { sleeping: ADDRESSES, halted: ADDRESSES + 1, reset: ADDRESSES + 2 };
const IDLE_NAMES = ['(asleep)', '(halted)', '(in reset)'];

/** Where the time goes, to the tick. Time that is run again after going back counts once. */
export class Profile {
  private readonly ticks = new Float64Array(ADDRESSES + IDLE_NAMES.length);
  private readonly calls = new Float64Array(ADDRESSES);
  private countedUntil: number;
  /** Whose time is passing. */
  private owner = 0;
  private calling = false;
  private cycles = 0;

  constructor(private readonly chip: Chip) {
    this.countedUntil = chip.now;
  }

  /** Call when the future has been cut off. */
  resume(): void {
    this.countedUntil = Math.min(this.countedUntil, this.chip.now);
  }

  /** Call before a run. */
  prepare(): void {
    const { mode, activity, vector, state, flash, cycles } = this.chip.cpu;
    this.countedUntil = Math.max(this.countedUntil, this.chip.now);
    this.cycles = cycles;
    this.calling = activity === 'interrupt' || (activity === 'instruction' && IS_CALL[flash.read(state.pc)] === 1);
    if (mode !== 'running' && mode !== 'stalled') this.owner = IDLE[mode];
    else if (activity === 'boot') this.owner = IDLE.reset;
    else this.owner = activity === 'interrupt' ? vector : state.pc;
  }

  /** Call after each activity of the CPU, and after a run. */
  count(): void {
    const { now, cpu } = this.chip;
    if (now > this.countedUntil) {
      this.ticks[this.owner] += now - this.countedUntil;
      if (this.calling && cpu.cycles !== this.cycles) this.calls[cpu.state.pc]++;
      this.countedUntil = now;
    }
    this.prepare();
  }

  /** The busiest first. Where there are no symbols, a function is what lies between two addresses that were called. */
  rows(map: SourceMap): ProfileRow[] {
    const rows = new Map<number, ProfileRow>();
    let called = 0;
    this.ticks.forEach((ticks, address) => {
      const calls = this.calls[address] ?? 0;
      if (calls > 0) called = address;
      if (ticks === 0 && calls === 0) return;
      if (address >= ADDRESSES) {
        rows.set(address, { name: IDLE_NAMES[address - ADDRESSES], ticks, calls });
        return;
      }
      const routine = map.routineAt(address) ?? { name: `${hex(called, 4)}h`, address: called };
      const row = rows.get(routine.address) ?? { name: routine.name, address: routine.address, ticks: 0, calls: 0 };
      rows.set(routine.address, { ...row, ticks: row.ticks + ticks, calls: row.calls + calls });
    });
    return [...rows.values()].sort((a, b) => b.ticks - a.ticks);
  }
}
