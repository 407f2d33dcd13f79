import type { Chip } from '../../chip/chip.ts';
import type { Activity, CpuMode } from '../../chip/core/cpu.ts';
import { callStack, type StackFrame } from './call-stack.ts';
import type { SourceMap } from './source-map.ts';

/** All that a debugger shows of one moment. Plain data. */
export interface CpuView {
  time: number;
  registers: Record<'a' | 'x' | 'sp' | 'f' | 'pc', number>;
  mode: CpuMode;
  activity: Activity;
  /** The vector of the interrupt being served; 0 in the main program. */
  handler: number;
  cycles: number;
  ram: Uint8Array;
  /** The RAM address of the stack's page. */
  stackBase: number;
  stack: StackFrame[];
  /** One bit a source, in the order of the part's interrupts. */
  interrupts: Record<'posted' | 'unmasked' | 'pending', number>;
}

export function cpuViewOf({ cpu, interrupts, now }: Chip, map: SourceMap): CpuView {
  const { mode, activity, cycles } = cpu;
  const { a, x, sp, f, pc, ram, stackBase } = cpu.state;
  const { posted, unmasked, pending } = interrupts;
  return {
    time: now,
    registers: { a, x, sp, f, pc },
    mode,
    activity,
    handler: cpu.handler.vector,
    cycles,
    ram: ram.slice(),
    stackBase,
    stack: callStack(cpu, map),
    interrupts: { posted, unmasked, pending },
  };
}
