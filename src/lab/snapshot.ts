import type { CpuMode } from '../chip/core/cpu.ts';
import type { Lab } from './lab.ts';

/** The little that the page's frame shows at all times. Each panel asks for its own data. */
export interface LabSnapshot {
  /** In ticks. */
  time: number;
  mode: CpuMode;
  pc: number;
  warnings: number;
  /** Counts the writes to flash. */
  flashVersion: number;
}

export function snapshotOf({ chip, now }: Lab): LabSnapshot {
  const { mode, state, flash } = chip.cpu;
  return { time: now, mode, pc: state.pc, warnings: chip.warnings.list.length, flashVersion: flash.version };
}

export interface RegistersSnapshot {
  cpu: Record<'a' | 'x' | 'sp' | 'f' | 'pc', number>;
  /** By register id. */
  values: Uint8Array;
}

export function registersSnapshot({ chip }: Lab): RegistersSnapshot {
  const { a, x, sp, f, pc } = chip.cpu.state;
  return { cpu: { a, x, sp, f, pc }, values: Uint8Array.from(chip.registers.byId, (register) => register.peek()) };
}
