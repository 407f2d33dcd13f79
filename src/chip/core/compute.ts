import type { Flash } from './flash.ts';
import { CALL_FRAME, CARRY, ZERO, type ProcessorState } from './processor-state.ts';

const MOV_X_SP = 0x4f;
const LARGEST_PLAIN_GROWTH = 32;

/**
 * Runs instructions that touch only the CPU and memory, until one needs the rest of the chip or more than the `cycles`
 * that are left. Returns the cycles left over.
 *
 * This loop sets the speed of the whole lab. So the registers live in locals, every form of every instruction is written
 * out, and the fields of `word` (see flash.ts) are taken apart with literal numbers.
 */
export function compute(state: ProcessorState, flash: Flash, cycles: number): number {
  const { ram, directBase: direct, indexedBase: indexed, stackBase: stack } = state;
  const { decoded } = flash;
  const lastAddress = decoded.length - 1;
  let { a, x, sp, pc } = state;
  let carry = (state.f & CARRY) >> 2;
  // Z is set while this is 0.
  let result = ~state.f & ZERO;
  let count = 0;

  run: for (;;) {
    const word = decoded[pc & lastAddress];
    const cost = (word >> 24) & 0x1f;
    if (cost > cycles) break;
    const n = (word >> 8) & 0xff;
    let at: number;
    let r: number;
    // prettier-ignore
    switch (word & 0xff) {
      case 0x01: r = a + n; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // ADD A,n
      case 0x02: r = a + ram[direct | n]; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // ADD A,[n]
      case 0x03: r = a + ram[indexed | ((x + n) & 0xff)]; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // ADD A,[X+n]
      case 0x04: at = direct | n; r = ram[at] + a; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // ADD [n],A
      case 0x05: at = indexed | ((x + n) & 0xff); r = ram[at] + a; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // ADD [X+n],A
      case 0x06: at = direct | n; r = ram[at] + ((word >> 16) & 0xff); carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 3; break; // ADD [n],n
      case 0x07: at = indexed | ((x + n) & 0xff); r = ram[at] + ((word >> 16) & 0xff); carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 3; break; // ADD [X+n],n

      case 0x09: r = a + n + carry; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // ADC A,n
      case 0x0a: r = a + ram[direct | n] + carry; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // ADC A,[n]
      case 0x0b: r = a + ram[indexed | ((x + n) & 0xff)] + carry; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // ADC A,[X+n]
      case 0x0c: at = direct | n; r = ram[at] + a + carry; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // ADC [n],A
      case 0x0d: at = indexed | ((x + n) & 0xff); r = ram[at] + a + carry; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // ADC [X+n],A
      case 0x0e: at = direct | n; r = ram[at] + ((word >> 16) & 0xff) + carry; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 3; break; // ADC [n],n
      case 0x0f: at = indexed | ((x + n) & 0xff); r = ram[at] + ((word >> 16) & 0xff) + carry; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 3; break; // ADC [X+n],n

      case 0x11: r = a - n; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // SUB A,n
      case 0x12: r = a - ram[direct | n]; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // SUB A,[n]
      case 0x13: r = a - ram[indexed | ((x + n) & 0xff)]; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // SUB A,[X+n]
      case 0x14: at = direct | n; r = ram[at] - a; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // SUB [n],A
      case 0x15: at = indexed | ((x + n) & 0xff); r = ram[at] - a; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // SUB [X+n],A
      case 0x16: at = direct | n; r = ram[at] - ((word >> 16) & 0xff); carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 3; break; // SUB [n],n
      case 0x17: at = indexed | ((x + n) & 0xff); r = ram[at] - ((word >> 16) & 0xff); carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 3; break; // SUB [X+n],n

      case 0x19: r = a - n - carry; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // SBB A,n
      case 0x1a: r = a - ram[direct | n] - carry; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // SBB A,[n]
      case 0x1b: r = a - ram[indexed | ((x + n) & 0xff)] - carry; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 2; break; // SBB A,[X+n]
      case 0x1c: at = direct | n; r = ram[at] - a - carry; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // SBB [n],A
      case 0x1d: at = indexed | ((x + n) & 0xff); r = ram[at] - a - carry; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // SBB [X+n],A
      case 0x1e: at = direct | n; r = ram[at] - ((word >> 16) & 0xff) - carry; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 3; break; // SBB [n],n
      case 0x1f: at = indexed | ((x + n) & 0xff); r = ram[at] - ((word >> 16) & 0xff) - carry; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 3; break; // SBB [X+n],n

      case 0x21: a = result = a & n; pc += 2; break; // AND A,n
      case 0x22: a = result = a & ram[direct | n]; pc += 2; break; // AND A,[n]
      case 0x23: a = result = a & ram[indexed | ((x + n) & 0xff)]; pc += 2; break; // AND A,[X+n]
      case 0x24: at = direct | n; ram[at] = result = ram[at] & a; pc += 2; break; // AND [n],A
      case 0x25: at = indexed | ((x + n) & 0xff); ram[at] = result = ram[at] & a; pc += 2; break; // AND [X+n],A
      case 0x26: at = direct | n; ram[at] = result = ram[at] & ((word >> 16) & 0xff); pc += 3; break; // AND [n],n
      case 0x27: at = indexed | ((x + n) & 0xff); ram[at] = result = ram[at] & ((word >> 16) & 0xff); pc += 3; break; // AND [X+n],n

      case 0x29: a = result = a | n; pc += 2; break; // OR A,n
      case 0x2a: a = result = a | ram[direct | n]; pc += 2; break; // OR A,[n]
      case 0x2b: a = result = a | ram[indexed | ((x + n) & 0xff)]; pc += 2; break; // OR A,[X+n]
      case 0x2c: at = direct | n; ram[at] = result = ram[at] | a; pc += 2; break; // OR [n],A
      case 0x2d: at = indexed | ((x + n) & 0xff); ram[at] = result = ram[at] | a; pc += 2; break; // OR [X+n],A
      case 0x2e: at = direct | n; ram[at] = result = ram[at] | ((word >> 16) & 0xff); pc += 3; break; // OR [n],n
      case 0x2f: at = indexed | ((x + n) & 0xff); ram[at] = result = ram[at] | ((word >> 16) & 0xff); pc += 3; break; // OR [X+n],n

      case 0x31: a = result = a ^ n; pc += 2; break; // XOR A,n
      case 0x32: a = result = a ^ ram[direct | n]; pc += 2; break; // XOR A,[n]
      case 0x33: a = result = a ^ ram[indexed | ((x + n) & 0xff)]; pc += 2; break; // XOR A,[X+n]
      case 0x34: at = direct | n; ram[at] = result = ram[at] ^ a; pc += 2; break; // XOR [n],A
      case 0x35: at = indexed | ((x + n) & 0xff); ram[at] = result = ram[at] ^ a; pc += 2; break; // XOR [X+n],A
      case 0x36: at = direct | n; ram[at] = result = ram[at] ^ ((word >> 16) & 0xff); pc += 3; break; // XOR [n],n
      case 0x37: at = indexed | ((x + n) & 0xff); ram[at] = result = ram[at] ^ ((word >> 16) & 0xff); pc += 3; break; // XOR [X+n],n

      case 0x39: result = a - n; carry = result >>> 31; pc += 2; break; // CMP A,n
      case 0x3a: result = a - ram[direct | n]; carry = result >>> 31; pc += 2; break; // CMP A,[n]
      case 0x3b: result = a - ram[indexed | ((x + n) & 0xff)]; carry = result >>> 31; pc += 2; break; // CMP A,[X+n]
      case 0x3c: result = ram[direct | n] - ((word >> 16) & 0xff); carry = result >>> 31; pc += 3; break; // CMP [n],n
      case 0x3d: result = ram[indexed | ((x + n) & 0xff)] - ((word >> 16) & 0xff); carry = result >>> 31; pc += 3; break; // CMP [X+n],n
      case 0x47: result = ram[direct | n] & ((word >> 16) & 0xff); pc += 3; break; // TST [n],n
      case 0x48: result = ram[indexed | ((x + n) & 0xff)] & ((word >> 16) & 0xff); pc += 3; break; // TST [X+n],n

      case 0x64: r = a; a = result = (r << 1) & 0xff; carry = r >> 7; pc += 1; break; // ASL A
      case 0x65: at = direct | n; r = ram[at]; ram[at] = result = (r << 1) & 0xff; carry = r >> 7; pc += 2; break; // ASL [n]
      case 0x66: at = indexed | ((x + n) & 0xff); r = ram[at]; ram[at] = result = (r << 1) & 0xff; carry = r >> 7; pc += 2; break; // ASL [X+n]
      case 0x67: r = a; a = result = (r >> 1) | (r & 0x80); carry = r & 1; pc += 1; break; // ASR A
      case 0x68: at = direct | n; r = ram[at]; ram[at] = result = (r >> 1) | (r & 0x80); carry = r & 1; pc += 2; break; // ASR [n]
      case 0x69: at = indexed | ((x + n) & 0xff); r = ram[at]; ram[at] = result = (r >> 1) | (r & 0x80); carry = r & 1; pc += 2; break; // ASR [X+n]
      case 0x6a: r = a; a = result = ((r << 1) & 0xff) | carry; carry = r >> 7; pc += 1; break; // RLC A
      case 0x6b: at = direct | n; r = ram[at]; ram[at] = result = ((r << 1) & 0xff) | carry; carry = r >> 7; pc += 2; break; // RLC [n]
      case 0x6c: at = indexed | ((x + n) & 0xff); r = ram[at]; ram[at] = result = ((r << 1) & 0xff) | carry; carry = r >> 7; pc += 2; break; // RLC [X+n]
      case 0x6d: r = a; a = result = (r >> 1) | (carry << 7); carry = r & 1; pc += 1; break; // RRC A
      case 0x6e: at = direct | n; r = ram[at]; ram[at] = result = (r >> 1) | (carry << 7); carry = r & 1; pc += 2; break; // RRC [n]
      case 0x6f: at = indexed | ((x + n) & 0xff); r = ram[at]; ram[at] = result = (r >> 1) | (carry << 7); carry = r & 1; pc += 2; break; // RRC [X+n]
      case 0x73: a = result = a ^ 0xff; pc += 1; break; // CPL A
      case 0x74: r = a + 1; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 1; break; // INC A
      case 0x75: r = x + 1; carry = (r >> 8) & 1; x = result = r & 0xff; pc += 1; break; // INC X
      case 0x76: at = direct | n; r = ram[at] + 1; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // INC [n]
      case 0x77: at = indexed | ((x + n) & 0xff); r = ram[at] + 1; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // INC [X+n]
      case 0x78: r = a - 1; carry = (r >> 8) & 1; a = result = r & 0xff; pc += 1; break; // DEC A
      case 0x79: r = x - 1; carry = (r >> 8) & 1; x = result = r & 0xff; pc += 1; break; // DEC X
      case 0x7a: at = direct | n; r = ram[at] - 1; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // DEC [n]
      case 0x7b: at = indexed | ((x + n) & 0xff); r = ram[at] - 1; carry = (r >> 8) & 1; ram[at] = result = r & 0xff; pc += 2; break; // DEC [X+n]

      case 0x4f: x = sp; pc += 1; break; // MOV X,SP
      case 0x50: a = result = n; pc += 2; break; // MOV A,n
      case 0x51: a = result = ram[direct | n]; pc += 2; break; // MOV A,[n]
      case 0x52: a = result = ram[indexed | ((x + n) & 0xff)]; pc += 2; break; // MOV A,[X+n]
      case 0x53: ram[direct | n] = a; pc += 2; break; // MOV [n],A
      case 0x54: ram[indexed | ((x + n) & 0xff)] = a; pc += 2; break; // MOV [X+n],A
      case 0x55: ram[direct | n] = word >> 16; pc += 3; break; // MOV [n],n
      case 0x56: ram[indexed | ((x + n) & 0xff)] = word >> 16; pc += 3; break; // MOV [X+n],n
      case 0x57: x = n; pc += 2; break; // MOV X,n
      case 0x58: x = ram[direct | n]; pc += 2; break; // MOV X,[n]
      case 0x59: x = ram[indexed | ((x + n) & 0xff)]; pc += 2; break; // MOV X,[X+n]
      case 0x5a: ram[direct | n] = x; pc += 2; break; // MOV [n],X
      case 0x5b: a = result = x; pc += 1; break; // MOV A,X
      case 0x5c: x = a; pc += 1; break; // MOV X,A
      case 0x5f: ram[direct | n] = ram[direct | ((word >> 16) & 0xff)]; pc += 3; break; // MOV [n],[n]
      case 0x3e: r = ram[direct | n]; a = result = ram[state.mviReadBase | r]; ram[direct | n] = r + 1; pc += 2; break; // MVI A,[n]
      case 0x3f: r = ram[direct | n]; ram[state.mviWriteBase | r] = a; ram[direct | n] = r + 1; pc += 2; break; // MVI [n],A
      case 0x4b: result = x; x = a; a = result; pc += 1; break; // SWAP A,X
      case 0x4c: result = ram[direct | n]; ram[direct | n] = a; a = result; pc += 2; break; // SWAP A,[n]
      case 0x4d: r = ram[direct | n]; ram[direct | n] = x; x = r; pc += 2; break; // SWAP X,[n]
      case 0x4e: result = sp; sp = a; a = result; pc += 1; break; // SWAP A,SP
      case 0x28: a = result = flash.bytes[((a << 8) | x) & lastAddress]; pc += 1; break; // ROMX
      case 0xf0: a = result = flash.bytes[(pc + 2 + (word >> 8) + a) & lastAddress]; pc += 2; break; // INDEX
      case 0x40: pc += 1; break; // NOP

      case 0x08: ram[stack | sp] = a; sp = grow(state, sp, 1, pc, cycles - cost); pc += 1; break; // PUSH A
      case 0x10: ram[stack | sp] = x; sp = grow(state, sp, 1, pc, cycles - cost); pc += 1; break; // PUSH X
      case 0x18: sp = (sp - 1) & 0xff; a = result = ram[stack | sp]; pc += 1; break; // POP A
      case 0x20: sp = (sp - 1) & 0xff; x = ram[stack | sp]; pc += 1; break; // POP X
      case 0x38: sp = grow(state, sp, stackChange(n, x === sp, flash, pc), pc, cycles - cost); pc += 2; break; // ADD SP,n
      case 0x90: sp = call(state, stack, sp, pc, 2, cycles - cost); pc = (pc + 2 + (word >> 8)) & 0xffff; break; // CALL
      case 0x7c: sp = call(state, stack, sp, pc, 3, cycles - cost); pc = (word >> 8) & 0xffff; break; // LCALL
      case 0x7f: sp = (sp - 2) & 0xff; pc = (ram[stack | sp] << 8) | ram[stack | ((sp + 1) & 0xff)]; state.frames[sp] = 0; break; // RET

      case 0x7d: pc = (word >> 8) & 0xffff; break; // LJMP
      case 0x80: pc = (pc + 1 + (word >> 8)) & 0xffff; break; // JMP
      case 0xe0: pc = (pc + 1 + (word >> 8) + a) & 0xffff; break; // JACC
      case 0xa0: if (result === 0) { pc = (pc + 1 + (word >> 8)) & 0xffff; cycles += word >> 29; } else pc += 2; break; // JZ
      case 0xb0: if (result !== 0) { pc = (pc + 1 + (word >> 8)) & 0xffff; cycles += word >> 29; } else pc += 2; break; // JNZ
      case 0xc0: if (carry !== 0) { pc = (pc + 1 + (word >> 8)) & 0xffff; cycles += word >> 29; } else pc += 2; break; // JC
      case 0xd0: if (carry === 0) { pc = (pc + 1 + (word >> 8)) & 0xffff; cycles += word >> 29; } else pc += 2; break; // JNC

      default: break run;
    }
    cycles -= cost;
    count++;
  }

  state.a = a;
  state.x = x;
  state.sp = sp;
  state.pc = pc & 0xffff;
  state.f = (state.f & ~(CARRY | ZERO)) | (carry << 2) | (result === 0 ? ZERO : 0);
  state.instructions += count;
  return cycles;
}

/** ADD SP frees a frame by adding its complement. A C function may take over 128 bytes, right after MOV X,SP. */
function stackChange(n: number, xAtTop: boolean, flash: Flash, pc: number): number {
  return n <= LARGEST_PLAIN_GROWTH || (xAtTop && flash.read(pc - 1) === MOV_X_SP) ? n : n - 256;
}

function grow(state: ProcessorState, sp: number, bytes: number, pc: number, cyclesLeft: number): number {
  if (sp + bytes > 0xff && state.overflowAt < 0) {
    state.overflowAt = pc;
    state.overflowCyclesLeft = cyclesLeft;
  }
  return (sp + bytes) & 0xff;
}

function call(
  state: ProcessorState,
  stack: number,
  sp: number,
  pc: number,
  length: number,
  cyclesLeft: number,
): number {
  const returnAddress = (pc + length) & 0xffff;
  state.ram[stack | sp] = returnAddress >> 8;
  state.ram[stack | ((sp + 1) & 0xff)] = returnAddress;
  state.frames[sp] = CALL_FRAME | returnAddress;
  return grow(state, sp, 2, pc, cyclesLeft);
}
