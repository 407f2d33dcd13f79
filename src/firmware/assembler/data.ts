import { Mistake } from './diagnostics.ts';
import { parseExpression, type Expression } from './expression.ts';
import { encodeWord, fitsByte } from './instructions.ts';
import { parseString, splitOperands, type Piece } from './statement.ts';

/** One operand of a data directive. */
export interface Datum {
  size: number;
  encode(valueOf: (expression: Expression) => number): number[];
}

export function encodeByte(value: number, column?: number): number {
  if (fitsByte(value)) return value & 0xff;
  throw new Mistake(
    `${value} does not fit in a byte. Put < before it for its low byte, or > for its high byte.`,
    column,
  );
}

const fixed = (bytes: number[]): Datum => ({ size: bytes.length, encode: () => bytes });

function computed(operand: Piece, size: number, encode: (value: number, column: number) => number[]): Datum {
  const expression = parseExpression(operand);
  return { size, encode: (valueOf) => encode(valueOf(expression), operand.column) };
}

function byteOrText(operand: Piece): Datum {
  if (!operand.text.startsWith('"')) return computed(operand, 1, (value, column) => [encodeByte(value, column)]);
  return text(operand);
}

function text(operand: Piece, ...terminator: number[]): Datum {
  const codes = parseString(operand);
  const wide = codes.find((code) => code > 0xff);
  if (wide) throw new Mistake(`"${String.fromCharCode(wide)}" does not fit in a byte.`, operand.column);
  return fixed([...codes, ...terminator]);
}

function float({ text: digits, column }: Piece): Datum {
  if (!/^[+-]?[\d.]/.test(digits) || Number.isNaN(Number(digits)))
    throw new Mistake(`"${digits}" is not a number.`, column);
  const bytes = new Uint8Array(4);
  new DataView(bytes.buffer).setFloat32(0, Number(digits));
  return fixed([...bytes]);
}

const word = (operand: Piece) => computed(operand, 2, encodeWord);

const listOf = (parse: (operand: Piece) => Datum) => (rest: Piece) => {
  if (rest.text === '') throw new Mistake('A value is missing here.', rest.column);
  // Tables are often written with a comma at the end of each line.
  const operands = splitOperands(rest);
  return (operands.at(-1)?.text === '' ? operands.slice(0, -1) : operands).map((operand) => parse(operand));
};

export const DATA_DIRECTIVES = new Map<string, (rest: Piece) => Datum[]>([
  ['db', listOf(byteOrText)],
  ['byte', listOf(byteOrText)],
  ['dw', listOf(word)],
  ['word', listOf(word)],
  ['dwl', listOf((operand) => computed(operand, 2, (value, column) => encodeWord(value, column).reverse()))],
  ['df', listOf(float)],
  ['ds', listOf(text)],
  ['ascii', listOf(text)],
  ['asciz', listOf((operand) => text(operand, 0))],
  ['dsu', listOf((operand) => fixed(parseString(operand).flatMap((code) => [code & 0xff, code >> 8])))],
]);
