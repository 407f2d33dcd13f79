import { OPCODES } from '../catalog/opcodes.ts';

export const BLOCK_BYTES = 64;

/** A decoded instruction: opcode in bits 7-0, the next two bytes (or a jump's distance) in 23-8, cycles from 24. */
export const CYCLES_SHIFT = 24;
export const CYCLES_MASK = 0x1f;
/** Set on a conditional jump whose cycles include a page crossing, which is not paid when it is taken. */
export const REFUND_SHIFT = 29;

const LONGEST_INSTRUCTION = 3;
const CROSS_FOR_FREE = ['LJMP', 'JMP', 'JACC'];
const CONDITIONAL = ['JZ', 'JNZ', 'JC', 'JNC'];

/** Program memory, with the instruction at every address decoded beforehand. Addresses wrap. */
export class Flash {
  readonly bytes: Uint8Array;
  readonly decoded: Int32Array;
  /** Counts the writes, so that an observer can tell when to look again. */
  version = 0;

  constructor(
    image: Uint8Array,
    /** Two bits a block, the first block in the lowest. */
    readonly protection: Uint8Array,
  ) {
    this.bytes = image.slice();
    this.decoded = new Int32Array(image.length);
    for (let address = 0; address < image.length; address++) this.decode(address);
  }

  read(address: number): number {
    return this.bytes[address & (this.bytes.length - 1)];
  }

  write(address: number, bytes: ArrayLike<number>): void {
    this.bytes.set(bytes, address);
    for (let offset = 1 - LONGEST_INSTRUCTION; offset < bytes.length; offset++)
      this.decode((address + offset) & (this.bytes.length - 1));
    this.version++;
  }

  private decode(address: number): void {
    const { code, mnemonic, operands, bytes, cycles } = OPCODES[this.read(address)];
    const crosses = (address & 0xff) + bytes > 0xff && !CROSS_FOR_FREE.includes(mnemonic);
    const refund = crosses && CONDITIONAL.includes(mnemonic);
    let opcode = code;
    let operand = this.read(address + 1) | (this.read(address + 2) << 8);
    if (operands[0] === 'address') operand = (this.read(address + 1) << 8) | this.read(address + 2);
    if (operands[0] === 'offset') {
      opcode = code & 0xf0;
      operand = ((((code << 8) | this.read(address + 1)) << 20) >> 20) & 0xffff;
    }
    this.decoded[address] =
      opcode | (operand << 8) | ((cycles + Number(crosses)) << CYCLES_SHIFT) | (Number(refund) << REFUND_SHIFT);
  }
}
