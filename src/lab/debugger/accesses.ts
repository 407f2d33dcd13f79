import { OPCODES, operandBytes, type Opcode } from '../../chip/catalog/opcodes.ts';
import { BANK_1 } from '../../chip/catalog/registers.ts';
import type { Cpu } from '../../chip/core/cpu.ts';
import { XIO } from '../../chip/core/processor-state.ts';

export const READ = 1;
export const WRITE = 2;

/** RAM and registers are numbered as one space of places: RAM from 0, and registers from here. */
export const FIRST_REGISTER = 0x10000;

const MEMORY_OPERANDS = ['[n]', '[X+n]', 'reg[n]', 'reg[X+n]'] as const;

interface Access {
  via: (typeof MEMORY_OPERANDS)[number] | 'stack' | 'MVI';
  how: number;
  /** Where in the instruction the operand's byte is or, on the stack, the distance from SP. */
  offset: number;
}

const LEAVES = /^(L?J|L?CALL|RET|HALT|SSC)/;
const PUSHED: Record<string, number> = { PUSH: 1, CALL: 2, LCALL: 2, SSC: 3 };
const POPPED: Record<string, number> = { POP: 1, RET: 2, RETI: 3 };

function stackAccesses(pushed = 0, popped = 0): Access[] {
  return [
    ...Array.from({ length: pushed }, (_, i): Access => ({ via: 'stack', how: WRITE, offset: i })),
    ...Array.from({ length: popped }, (_, i): Access => ({ via: 'stack', how: READ, offset: -1 - i })),
  ];
}

function operandAccess(mnemonic: string, isFirst: boolean): number {
  if (mnemonic === 'SWAP' || mnemonic === 'MVI') return READ | WRITE;
  if (!isFirst || mnemonic === 'CMP' || mnemonic === 'TST') return READ;
  return mnemonic === 'MOV' ? WRITE : READ | WRITE;
}

function accessesOf({ mnemonic, operands }: Opcode): Access[] {
  const accesses = stackAccesses(PUSHED[mnemonic], POPPED[mnemonic]);
  operands.forEach((operand, i) => {
    const via = MEMORY_OPERANDS.find((form) => form === operand);
    const offset = i === 0 ? 1 : 1 + operandBytes(operands[0]);
    if (via) accesses.push({ via, how: operandAccess(mnemonic, i === 0), offset });
  });
  if (mnemonic === 'MVI') accesses.push({ via: 'MVI', how: operands[0] === 'A' ? READ : WRITE, offset: 1 });
  return accesses;
}

const BY_OPCODE = OPCODES.map(accessesOf);
const INTERRUPT_ENTRY = stackAccesses(3);
const NONE: Access[] = [];

/** What the CPU's present activity is going to touch. */
export function comingAccesses({ activity, flash, state }: Cpu): readonly Access[] {
  if (activity === 'instruction' || activity === 'stalled read') return BY_OPCODE[flash.read(state.pc)];
  return activity === 'interrupt' ? INTERRUPT_ENTRY : NONE;
}

/** The address after the last instruction that writes one of the places, in the straight code from the PC up to `end`. */
export function afterLastWrite(cpu: Cpu, places: readonly number[], end: number): number {
  let after = cpu.state.pc;
  for (let pc = after; pc < end;) {
    const { code, mnemonic, bytes } = OPCODES[cpu.flash.read(pc)];
    if (LEAVES.test(mnemonic)) break;
    if (BY_OPCODE[code].some((access) => access.how & WRITE && places.includes(placeOf(access, cpu, pc))))
      after = pc + bytes;
    pc += bytes;
  }
  return after;
}

export function placeOf({ via, how, offset }: Access, { state, flash }: Cpu, pc = state.pc): number {
  if (via === 'stack') return state.stackBase | ((state.sp + offset) & 0xff);
  const n = flash.read(pc + offset);
  if (via === '[n]') return state.directBase | n;
  if (via === '[X+n]') return state.indexedBase | ((state.x + n) & 0xff);
  if (via === 'MVI') return (how === READ ? state.mviReadBase : state.mviWriteBase) | state.ram[state.directBase | n];
  return FIRST_REGISTER + (state.f & XIO ? BANK_1 : 0) + (via === 'reg[n]' ? n : (state.x + n) & 0xff);
}
