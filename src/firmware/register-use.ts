import { BANK_1 } from '../chip/catalog/registers.ts';
import { IN_BANK_0, IN_BANK_1, traceReachable } from './code-flow.ts';
import { instructionAt, type Instruction } from './instruction.ts';

export interface RegisterAccess {
  id: number;
  /** The constant that is written or ORed in; absent for a read or a computed value. */
  value?: number;
}

const MOV_A_CONSTANT = 0x50;
const MOV_X_CONSTANT = 0x57;
const MOV_REGISTER_CONSTANT = 0x62;
const OR_REGISTER_CONSTANT = 0x43;
const MOV_INDEXED_REGISTER_A = 0x61;
const ASR_A = 0x67;
const ROMX = 0x28;
const END_OF_TABLE = 0xff;
const MAX_TABLE_BYTES = 512;
const MAX_LOADER_INSTRUCTIONS = 48;

/** Every register access that can be seen without running the image. */
export function registerAccesses(flash: Uint8Array): RegisterAccess[] {
  const accesses: RegisterAccess[] = [];
  const tables = new Set<number>();
  const recent: Instruction[] = [];
  traceReachable(flash).forEach((banks, address) => {
    if (banks !== IN_BANK_0 && banks !== IN_BANK_1) return;
    const instruction = instructionAt(flash, address);
    const { opcode, data } = instruction;
    const bank = banks === IN_BANK_1 ? BANK_1 : 0;
    if (opcode.operands.includes('reg[n]')) {
      const setsBits = opcode.code === MOV_REGISTER_CONSTANT || opcode.code === OR_REGISTER_CONSTANT;
      accesses.push({
        id: bank | data[0],
        value: setsBits ? data[1] : undefined,
      });
    }
    const table = opcode.mnemonic.endsWith('CALL') && tablePassed(recent, bank);
    if (table && !tables.has(table.address) && isTableLoader(flash, instruction.target!)) {
      tables.add(table.address);
      accesses.push(...readTable(flash, table.address, table.bank));
    }
    if (recent.push(instruction) > 4) recent.shift();
  });
  return accesses;
}

/** Generated code passes a table's address in A and X. Its bank is in the carry, or else is the current one. */
function tablePassed(recent: Instruction[], currentBank: number): { address: number; bank: number } | undefined {
  const [low, high, shift, bankNumber] = recent.toReversed();
  if (high?.opcode.code !== MOV_A_CONSTANT || low.opcode.code !== MOV_X_CONSTANT) return undefined;
  const inCarry = shift?.opcode.code === ASR_A && bankNumber?.opcode.code === MOV_A_CONSTANT;
  return {
    address: (high.data[0] << 8) | low.data[0],
    bank: inCarry ? (bankNumber.data[0] & 1) * BANK_1 : currentBank,
  };
}

/** A routine that reads flash and writes what it read to registers. */
function isTableLoader(flash: Uint8Array, entry: number): boolean {
  let readsFlash = false;
  for (let address = entry, count = 0; count < MAX_LOADER_INSTRUCTIONS; count++) {
    const { opcode } = instructionAt(flash, address);
    if (opcode.code === MOV_INDEXED_REGISTER_A) return readsFlash;
    if (opcode.mnemonic.startsWith('RET')) break;
    readsFlash ||= opcode.code === ROMX;
    address += opcode.bytes;
  }
  return false;
}

function readTable(flash: Uint8Array, start: number, bank: number): RegisterAccess[] {
  const pairs: RegisterAccess[] = [];
  for (let at = start; at < flash.length && at - start < MAX_TABLE_BYTES; at += 2) {
    if (flash[at] === END_OF_TABLE) return pairs;
    pairs.push({ id: bank | flash[at], value: flash[at + 1] });
  }
  return [];
}
