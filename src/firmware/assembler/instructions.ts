import { OPCODES, type Opcode, type Operand } from '../../chip/catalog/opcodes.ts';
import { addressText } from '../address-text.ts';
import { offsetBase } from '../instruction.ts';
import { LARGEST_FLASH } from '../image.ts';
import { Mistake } from './diagnostics.ts';
import { parseExpression, type Expression } from './expression.ts';
import { slice, splitOperands, type Piece } from './statement.ts';

interface Argument {
  form: Operand;
  expression: Expression;
  column: number;
}

export interface ParsedInstruction {
  opcode: Opcode;
  /** The operands that take up bytes. */
  args: Argument[];
}

/** An address, an offset and a constant all look the same in the source. */
const asWritten = (operand: Operand) => (operand === 'address' || operand === 'offset' ? 'n' : operand);

const FORMS = new Map<string, Map<string, Opcode>>();
for (const opcode of OPCODES) {
  const forms = FORMS.get(opcode.mnemonic) ?? new Map<string, Opcode>();
  const syntax = opcode.operands.map(asWritten).join(', ');
  if (!forms.has(syntax)) forms.set(syntax, opcode);
  FORMS.set(opcode.mnemonic, forms);
}

export const MNEMONICS: readonly string[] = [...FORMS.keys()].map((name) => name.toLowerCase()).sort();

/** The ways to write an instruction's operands, such as "A, [X+n]". */
export function formsOf(mnemonic: string): string[] {
  return [...(FORMS.get(mnemonic.toUpperCase())?.keys() ?? [])];
}

/** Undefined if the word is not a mnemonic. */
export function parseInstruction(word: Piece, rest: Piece): ParsedInstruction | undefined {
  const mnemonic = word.text.toUpperCase();
  const forms = FORMS.get(mnemonic);
  if (!forms) return undefined;
  const operands = splitOperands(rest).map((operand) => parseOperand(operand, mnemonic));
  const find = () => forms.get(operands.map(({ form }) => form).join(', '));
  // SWAP takes its operands in either order.
  if (mnemonic === 'SWAP' && !find()) operands.reverse();
  const opcode = find();
  if (!opcode) {
    const choices = formsOf(mnemonic).join('  |  ') || 'none';
    throw new Mistake(`${mnemonic} cannot take these operands. It takes: ${choices}`, rest.column);
  }
  const args = operands.flatMap(({ value }, i) =>
    value ? { form: opcode.operands[i], expression: parseExpression(value), column: value.column } : [],
  );
  return { opcode, args };
}

function parseOperand(operand: Piece, mnemonic: string): { form: Operand; value?: Piece } {
  if (/^(A|X|F|SP)$/i.test(operand.text)) return { form: operand.text.toUpperCase() as Operand };
  const opening = /^(reg\s*)?\[/i.exec(operand.text);
  if (!opening) return { form: 'n', value: operand };
  if (!operand.text.endsWith(']')) throw new Mistake('Expected "]" at the end of this operand.', operand.column);
  const inside = slice(operand, opening[0].length, -1);
  const space = opening[1] ? 'reg' : '';
  if (mnemonic === 'MVI' && /^\[.*\]\s*\+\+$/.test(inside.text)) {
    return { form: '[n]', value: slice(inside, 1, inside.text.lastIndexOf(']')) };
  }
  if (!/^X\s*([+-]|$)/i.test(inside.text)) return { form: `${space}[n]`, value: inside };
  return { form: `${space}[X+n]`, value: { text: `0${inside.text.slice(1)}`, column: inside.column } };
}

export function fitsByte(value: number): boolean {
  // Down to -256, so that the complement of any byte fits.
  return value >= -0x100 && value <= 0xff;
}

export function encodeWord(value: number, column: number): number[] {
  if (value < -0x10000 || value > 0xffff) throw new Mistake(`${value} does not fit in 16 bits.`, column);
  return [(value >> 8) & 0xff, value & 0xff];
}

const MAX_OFFSET = 0x7ff;

export function encodeRelative(opcode: Opcode, address: number, target: number, column: number): number[] {
  // The program counter wraps at 16 bits.
  const offset = ((target - offsetBase(opcode, address)) << 16) >> 16;
  if (offset > MAX_OFFSET || offset < ~MAX_OFFSET || Math.abs(target) >= 2 * LARGEST_FLASH) {
    const longForm = FORMS.has(`L${opcode.mnemonic}`) ? ` Use L${opcode.mnemonic}.` : '';
    throw new Mistake(
      `${opcode.mnemonic} reaches 2048 bytes either way, and ${addressText(target)} is further.${longForm}`,
      column,
    );
  }
  return [opcode.code | ((offset >> 8) & 0x0f), offset & 0xff];
}
