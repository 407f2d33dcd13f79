import { compute } from './compute.ts';
import { CYCLES_MASK, CYCLES_SHIFT, Flash } from './flash.ts';
import type { ProcessorState } from './processor-state.ts';

const SLOT_BYTES = 4;

let rehearsed = false;

/**
 * Runs every opcode once, on a scratch processor. V8 optimises only the cases it has seen run, and starts `compute`
 * over at each new one; so without this, firmware spends its first seconds in slow code.
 */
export function rehearse(scratch: () => ProcessorState): void {
  if (rehearsed) return;
  rehearsed = true;
  const state = scratch();
  const program = Uint8Array.from({ length: 256 * SLOT_BYTES }, (_, at) => (at % SLOT_BYTES ? 0xff : at / SLOT_BYTES));
  const flash = new Flash(program, new Uint8Array());
  // V8 takes no note of a function's first calls, so the first round comes again.
  for (const flags of [0, 0xff, 0]) {
    for (let pc = 0; pc < program.length; pc += SLOT_BYTES) {
      state.pc = pc;
      state.f = flags;
      compute(state, flash, (flash.decoded[pc] >> CYCLES_SHIFT) & CYCLES_MASK);
    }
  }
}
