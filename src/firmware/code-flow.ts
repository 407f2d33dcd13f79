// Finds the instructions of an image by following its jumps and calls, and the register bank that each runs in.
import { FLASH_FILL } from './image.ts';
import { instructionAt, type Instruction } from './instruction.ts';

/** For each flash address, 0 unless an instruction starts there; then the banks it may run in, as bits. */
export type CodeMap = Uint8Array;

export const IN_BANK_0 = 1;
export const IN_BANK_1 = 2;
/** While a subroutine is summed up: whichever bank its caller was in. */
const IN_CALLERS_BANK = 4;

/** Of the family with the longest table. */
export const VECTOR_TABLE_END = 0x80;

const XIO = 0x10;
const MAX_JUMP_TABLE_BYTES = 256;
// Real code stays far below these; random bytes do not.
const MAX_CALL_DEPTH = 32;
const MAX_SUMMARY_STEPS = 300_000;

const endsFlow = ({ opcode }: Instruction) => /^(L?JMP|JACC|RETI?|HALT)$/.test(opcode.mnemonic);
const isCall = ({ opcode }: Instruction) => opcode.mnemonic.endsWith('CALL');
const after = ({ address, opcode }: Instruction) => address + opcode.bytes;

class Tracer {
  readonly map: CodeMap;
  private readonly flash: Uint8Array;
  /** The banks in which each subroutine may return. */
  private readonly summaries = new Map<number, number>();
  private summarySteps = 0;

  constructor(flash: Uint8Array) {
    this.flash = flash;
    this.map = new Uint8Array(flash.length);
  }

  trace(entry: number): void {
    const pending = [[entry, IN_BANK_0]];
    for (let step; (step = pending.pop());) {
      const [address, banks] = step;
      if (address >= this.flash.length || (this.map[address] & banks) === banks) continue;
      this.map[address] |= banks;
      const instruction = instructionAt(this.flash, address);
      const banksAfter = this.banksAfter(instruction, banks, 0);
      if (isCall(instruction)) pending.push([instruction.target!, banks]);
      for (const next of this.successors(instruction)) pending.push([next, banksAfter]);
    }
  }

  /** Traces from an address that may hold data, if what is there reads as code. */
  guess(entry: number): void {
    if (entry < this.flash.length && !this.isCovered(entry) && this.readsAsCode(entry)) this.trace(entry);
  }

  private isCovered(address: number): boolean {
    return [0, 1, 2].some(
      (back) => this.map[address - back] && after(instructionAt(this.flash, address - back)) > address,
    );
  }

  private readsAsCode(entry: number): boolean {
    for (let address = entry; address < this.flash.length;) {
      if (this.map[address]) return true;
      const instruction = instructionAt(this.flash, address);
      const { target, opcode } = instruction;
      if (opcode.code === 0 || opcode.code === FLASH_FILL || this.isCovered(after(instruction) - 1)) return false;
      if (target !== undefined && (target >= this.flash.length || (!this.map[target] && this.isCovered(target))))
        return false;
      if (target !== undefined && opcode.mnemonic !== 'INDEX' && this.flash[target] === FLASH_FILL) return false;
      if (endsFlow(instruction)) return true;
      address = after(instruction);
    }
    return false;
  }

  /** Where control goes next within the same subroutine. */
  private successors(instruction: Instruction): number[] {
    const { opcode, target } = instruction;
    if (opcode.mnemonic === 'JACC') return this.jumpTable(target!);
    const next = endsFlow(instruction) ? [] : [after(instruction)];
    return /^L?J/.test(opcode.mnemonic) ? [target!, ...next] : next;
  }

  private jumpTable(start: number): number[] {
    const entries = [start];
    for (let entry = instructionAt(this.flash, start); entry.opcode.mnemonic.endsWith('JMP');) {
      entry = instructionAt(this.flash, after(entry));
      if (entry.address - start >= MAX_JUMP_TABLE_BYTES || !entry.opcode.mnemonic.endsWith('JMP')) break;
      entries.push(entry.address);
    }
    return entries;
  }

  private banksAfter(instruction: Instruction, banks: number, depth: number): number {
    const { opcode, data, target } = instruction;
    if (isCall(instruction)) {
      const onReturn = this.summary(target!, depth + 1);
      return onReturn & IN_CALLERS_BANK ? (onReturn & ~IN_CALLERS_BANK) | banks : onReturn;
    }
    if (opcode.operands[0] !== 'F') return banks;
    if (opcode.mnemonic === 'AND') return data[0] & XIO ? banks : IN_BANK_0;
    if (!(data[0] & XIO)) return banks;
    if (opcode.mnemonic === 'OR' || banks === IN_BANK_0) return IN_BANK_1;
    return banks === IN_BANK_1 ? IN_BANK_0 : IN_BANK_0 | IN_BANK_1;
  }

  private summary(entry: number, depth: number): number {
    const known = this.summaries.get(entry);
    if (known !== undefined || depth > MAX_CALL_DEPTH) return known ?? IN_CALLERS_BANK;
    this.summaries.set(entry, IN_CALLERS_BANK);
    const seen = new Map<number, number>();
    const pending = [[entry, IN_CALLERS_BANK]];
    let onReturn = 0;
    for (let step; (step = pending.pop()) && this.summarySteps++ < MAX_SUMMARY_STEPS;) {
      const [address, banks] = step;
      const before = seen.get(address) ?? 0;
      if ((before & banks) === banks) continue;
      seen.set(address, before | banks);
      const instruction = instructionAt(this.flash, address);
      if (instruction.opcode.mnemonic === 'RET') onReturn |= banks;
      // Library code pushes the flags on entry and leaves by RETI.
      if (instruction.opcode.mnemonic === 'RETI') onReturn |= IN_CALLERS_BANK;
      const banksAfter = this.banksAfter(instruction, banks, depth);
      for (const next of this.successors(instruction)) pending.push([next, banksAfter]);
    }
    this.summaries.set(entry, onReturn || IN_CALLERS_BANK);
    return onReturn || IN_CALLERS_BANK;
  }
}

export function traceFromReset(flash: Uint8Array): CodeMap {
  const tracer = new Tracer(flash);
  tracer.trace(0);
  return tracer.map;
}

function traceVectors(flash: Uint8Array): Tracer {
  const tracer = new Tracer(flash);
  tracer.trace(0);
  for (let vector = 4; vector < VECTOR_TABLE_END; vector += 4) tracer.guess(vector);
  return tracer;
}

/** The code that the reset and the interrupts reach. */
export function traceReachable(flash: Uint8Array): CodeMap {
  return traceVectors(flash).map;
}

/** That, the code at the given addresses, and routines that nothing calls but that follow other code. */
export function traceAll(flash: Uint8Array, likelyCode: readonly number[]): CodeMap {
  const tracer = traceVectors(flash);
  for (const address of likelyCode) tracer.guess(address);
  tracer.map.forEach((banks, address) => {
    if (banks) tracer.guess(after(instructionAt(flash, address)));
  });
  return tracer.map;
}
