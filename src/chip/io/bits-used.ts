import { OPCODES } from '../catalog/opcodes.ts';
import type { Flash } from '../core/flash.ts';

/** How far to follow a value that was loaded into A. Compilers park it in RAM before they mask it. */
const LOOK_AHEAD = 5;

/**
 * Which bits the register read at `address` is after, as far as the code shows. Reading a whole port for one pin is
 * normal, so a bit counts only if a mask singles it out, or if the whole byte is kept.
 */
export function bitsUsed(flash: Flash, address: number): number {
  const first = OPCODES[flash.read(address)];
  if (first.mnemonic === 'TST') return flash.read(address + 2);
  if (first.mnemonic !== 'MOV') return 0;
  for (let i = 0, at = address + first.bytes; i < LOOK_AHEAD; i++) {
    const { mnemonic, operands, bytes } = OPCODES[flash.read(at)];
    at += bytes;
    const masks = (mnemonic === 'AND' || mnemonic === 'TST') && operands[0] !== 'F';
    if (masks) return operands[1] === 'n' ? flash.read(at - 1) : 0;
    if (['OR', 'XOR', 'ASR', 'ASL', 'RRC', 'RLC'].includes(mnemonic) && operands[0] !== 'F') return 0;
  }
  return 0xff;
}
