import type { Cpu } from '../../chip/core/cpu.ts';
import type { SourceMap } from './source-map.ts';
import { isInterrupt, liveFrames, returnAddress } from './stack.ts';

export interface StackFrame {
  /** Where it is: the program counter, the last byte of a call, or the instruction that an interrupt came before. */
  address: number;
  /** Whether an interrupt or the SROM, and not a call, entered it. */
  handler: boolean;
  /** The RAM address that its locals count from, where that can be told. */
  base?: number;
}

const PUSH_X = 0x10;
const MOV_X_SP = 0x4f;

/** From the innermost frame outwards. */
export function callStack({ state, flash }: Cpu, map: SourceMap): StackFrame[] {
  const positions = liveFrames(state);
  const stack: StackFrame[] = [];
  let address = state.pc;
  let x: number | undefined = state.x;
  for (const position of [...positions, undefined]) {
    const handler = position !== undefined && isInterrupt(state, position);
    const start = map.functionAt(address)?.start;
    // Compiled C saves its caller's X above the return address, and then points X above that.
    const savesX = start !== undefined && flash.read(start) === PUSH_X && flash.read(start + 1) === MOV_X_SP;
    const savedAt = savesX && position !== undefined && !handler ? position + 2 : undefined;
    const own = savedAt === undefined ? x : savedAt + 1;
    stack.push({ address, handler, base: own === undefined ? undefined : state.stackBase | (own & 0xff) });
    if (position === undefined) break;
    if (address !== start)
      x = savedAt !== undefined && savedAt < state.sp ? state.ram[state.stackBase | savedAt] : undefined;
    address = returnAddress(state, position) - (handler ? 0 : 1);
  }
  return stack;
}
