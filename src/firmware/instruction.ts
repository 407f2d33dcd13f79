import { OPCODES, type Opcode } from '../chip/catalog/opcodes.ts';
import { FLASH_FILL } from './image.ts';

export interface Instruction {
  address: number;
  opcode: Opcode;
  /** The bytes after the opcode. */
  data: number[];
  /** The flash address that a jump, call or table look-up names. */
  target?: number;
}

/** The address from which the offset of a relative instruction counts. */
export function offsetBase({ mnemonic }: Opcode, address: number): number {
  return address + (mnemonic === 'CALL' || mnemonic === 'INDEX' ? 2 : 1);
}

export function instructionAt(flash: Uint8Array, address: number): Instruction {
  const byteAt = (at: number) => flash[at] ?? FLASH_FILL;
  const opcode = OPCODES[byteAt(address)];
  const data = Array.from({ length: opcode.bytes - 1 }, (_, i) => byteAt(address + 1 + i));
  if (opcode.operands[0] === 'address') return { address, opcode, data, target: (data[0] << 8) | data[1] };
  if (opcode.operands[0] !== 'offset') return { address, opcode, data };
  const offset = (((opcode.code << 8) | data[0]) << 20) >> 20;
  return { address, opcode, data, target: (offsetBase(opcode, address) + offset) & 0xffff };
}
