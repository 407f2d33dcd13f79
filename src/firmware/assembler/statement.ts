import { Mistake } from './diagnostics.ts';

/** Some of a line's text, with the column at which it starts. */
export interface Piece {
  text: string;
  column: number;
}

export interface Statement {
  label?: Piece;
  /** The label ends in two colons. */
  exported: boolean;
  /** The mnemonic, directive or macro name. */
  word?: Piece;
  /** All that follows the word, without the comment. */
  rest: Piece;
}

const QUOTED = String.raw`"(?:\\.|[^"\\])*"|'(?:\\[^']+|\\'|[^\\])'`;
const QUOTED_OR_COMMENT = new RegExp(`${QUOTED}|;|//`, 'g');
const QUOTED_OR_PUNCTUATION = new RegExp(String.raw`${QUOTED}|[,()[\]]`, 'g');
const HEAD = /^\s*(?:([.A-Za-z_][\w.$]*)(?:\s*(::?)|(?=\s+equ\b)))?\s*([.A-Za-z_][\w.]*)?/di;

export function parseStatement(line: string): Statement {
  const code = withoutComment(line);
  const head = HEAD.exec(code)!;
  const piece = (group: number) => {
    const span = head.indices![group];
    return span && { text: head[group], column: span[0] + 1 };
  };
  const rest = slice({ text: code, column: 1 }, head[0].length);
  return { label: piece(1), exported: head[2] === '::', word: piece(3), rest };
}

function withoutComment(line: string): string {
  for (const match of line.matchAll(QUOTED_OR_COMMENT)) {
    if (match[0] === ';' || match[0] === '//') return line.slice(0, match.index);
  }
  return line;
}

/** Part of a piece, without the spaces around it. */
export function slice({ text, column }: Piece, start: number, end?: number): Piece {
  const part = text.slice(start, end);
  return { text: part.trim(), column: column + start + part.length - part.trimStart().length };
}

/** Splits at the commas that are outside quotes and brackets. */
export function splitOperands(piece: Piece): Piece[] {
  if (piece.text === '') return [];
  const operands: Piece[] = [];
  let start = 0;
  let depth = 0;
  for (const { 0: mark, index } of piece.text.matchAll(QUOTED_OR_PUNCTUATION)) {
    if (mark === '(' || mark === '[') depth++;
    else if (mark === ')' || mark === ']') depth--;
    else if (mark === ',' && depth === 0) {
      operands.push(slice(piece, start, index));
      start = index + 1;
    }
  }
  return [...operands, slice(piece, start)];
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** The character codes of what stands between quotes, with C's escapes. */
export function characterCodes(quoted: string): number[] {
  return Array.from(quoted.slice(1, -1).matchAll(/\\x([\da-fA-F]{1,2})|\\([0-7]{1,3})|\\(.)|./gs), (match) => {
    const [character, hexadecimal, octal, escaped] = match;
    if (hexadecimal) return parseInt(hexadecimal, 16);
    if (octal) return parseInt(octal, 8);
    return escaped ? (ESCAPES[escaped] ?? escaped.charCodeAt(0)) : character.charCodeAt(0);
  });
}

export function parseString({ text, column }: Piece): number[] {
  if (!/^"(?:\\.|[^"\\])*"$/.test(text)) throw new Mistake('Expected text in double quotes.', column);
  return characterCodes(text);
}
