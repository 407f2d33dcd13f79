import type { DebugInfo } from '../../firmware/debug-info.ts';

export interface Watchpoint {
  kind: 'watch';
  space: 'ram' | 'register';
  /** In RAM, with the page in the high byte; of a register, its id. */
  address: number;
  length: number;
  /** A change is a write that leaves another value. */
  on: 'change' | 'write' | 'read';
  /** What the user calls it. */
  name?: string;
}

/** Something to stop at. Plain data, which saved labs hold. */
export type Breakpoint = { disabled?: boolean } & (
  | { kind: 'address'; address: number }
  | { kind: 'line'; file: string; line: number }
  | Watchpoint
  /** Without a name, any interrupt. */
  | { kind: 'interrupt'; name?: string }
  | { kind: 'edge'; signal: string; edge: 'rise' | 'fall' | 'any' }
);

/** Why a run ended early. */
export type Stop =
  /** `by` is the address of the instruction that tripped a watchpoint. */
  | { reason: 'breakpoint'; breakpoint: Breakpoint; by?: number }
  /** A step is complete, or the cursor is reached. */
  | { reason: 'goal' }
  /** Running backwards has met the oldest moment. */
  | { reason: 'oldest' }
  /** Someone else stopped the scheduler, or simulated time is used up. */
  | { reason: 'stopped' };

/** Where each stretch of a line's code begins. The head of a loop often has several. */
export function addressesOfLine({ files, lines }: DebugInfo, path: string, line: number): number[] {
  const file = files.findIndex((source) => source.path === path);
  const own = lines.filter((entry) => entry.file === file && entry.line === line);
  return own.filter((entry, i) => own[i - 1]?.end !== entry.address).map((entry) => entry.address);
}
