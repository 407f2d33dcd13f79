import { Mistake } from './diagnostics.ts';
import { characterCodes, type Piece } from './statement.ts';

type Operator = (a: number, b: number) => number;

/** In reverse Polish order. A piece is a name, to be looked up when all labels have their addresses. */
export type Expression = (number | Piece | { unary: (a: number) => number } | { binary: Operator })[];

function divisor(value: number): number {
  if (value === 0) throw new Mistake('Division by zero.');
  return value;
}

/** From the loosest binding to the tightest, as in C. */
const LEVELS: Record<string, Operator>[] = [
  { '||': (a, b) => Number(a !== 0 || b !== 0) },
  { '&&': (a, b) => Number(a !== 0 && b !== 0) },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => Number(a === b), '!=': (a, b) => Number(a !== b) },
  {
    '<': (a, b) => Number(a < b),
    '>': (a, b) => Number(a > b),
    '<=': (a, b) => Number(a <= b),
    '>=': (a, b) => Number(a >= b),
  },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': Math.imul, '/': (a, b) => a / divisor(b), '%': (a, b) => a % divisor(b) },
];
const BINARY = new Map(
  LEVELS.flatMap((operators, level) => Object.entries(operators).map(([sign, binary]) => [sign, { level, binary }])),
);

// The high and low byte operators bind loosest of all: >table+1 is the high byte of table+1.
const UNARY = new Map<string, { level: number; unary: (a: number) => number }>([
  ['+', { level: LEVELS.length, unary: (a) => a }],
  ['-', { level: LEVELS.length, unary: (a) => -a }],
  ['~', { level: LEVELS.length, unary: (a) => ~a }],
  ['!', { level: LEVELS.length, unary: (a) => Number(a === 0) }],
  ['>', { level: 0, unary: (a) => (a >> 8) & 0xff }],
  ['<', { level: 0, unary: (a) => a & 0xff }],
]);

const TOKEN = /[\w.$]+|'(?:\\[^']+|\\'|[^\\])'|<<|>>|[<>=!]=|&&|\|\||\S/g;
const MAX_NESTING = 64;

const RADIXES: [RegExp, number][] = [
  [/^([\da-f]+)h$/i, 16],
  [/^(?:0x|\$)([\da-f]+)$/i, 16],
  [/^(?:0b|%)([01]+)$/i, 2],
  [/^([01]+)b$/i, 2],
  [/^(0[0-7]+)$/, 8],
  [/^(\d+)$/, 10],
];

export function parseNumber(text: string): number | undefined {
  for (const [pattern, radix] of RADIXES) {
    const match = pattern.exec(text);
    if (match) return parseInt(match[1], radix);
  }
  return undefined;
}

export function parseExpression(source: Piece): Expression {
  const tokens = Array.from(source.text.matchAll(TOKEN), (match) => ({
    text: match[0],
    column: source.column + match.index,
  }));
  const end = { text: '', column: source.column + source.text.length };
  const steps: Expression = [];
  let next = 0;
  const peek = () => tokens[next] ?? end;
  const take = () => tokens[next++] ?? end;

  function operand(depth: number): void {
    const token = take();
    const prefix = UNARY.get(token.text);
    if (prefix) {
      sequence(prefix.level, depth + 1);
      steps.push(prefix);
    } else if (token.text === '(') {
      sequence(0, depth + 1);
      if (take().text !== ')') throw new Mistake('This bracket is never closed.', token.column);
    } else {
      steps.push(value(token.text === '%' ? { ...token, text: `%${take().text}` } : token));
    }
  }

  function sequence(level: number, depth: number): void {
    if (depth > MAX_NESTING)
      throw new Mistake(`The expression is nested more than ${MAX_NESTING} deep.`, source.column);
    operand(depth);
    for (let infix; (infix = BINARY.get(peek().text)) && infix.level >= level;) {
      take();
      sequence(infix.level + 1, depth + 1);
      steps.push(infix);
    }
  }

  sequence(0, 0);
  if (next < tokens.length) throw new Mistake(`Unexpected "${peek().text}".`, peek().column);
  return steps;
}

function value(token: Piece): number | Piece {
  const { text, column } = token;
  if (/^[.A-Za-z_]|^\$$/.test(text)) return token;
  if (/^'.+'$/.test(text)) return characterCodes(text)[0];
  const number = parseNumber(text);
  if (number !== undefined && number <= 0xffffffff) return number;
  if (number !== undefined) throw new Mistake(`${text} does not fit in 32 bits.`, column);
  if (/^[\d$%]/.test(text)) throw new Mistake(`"${text}" is not a number.`, column);
  if (text === '@') throw new Mistake('An argument of the macro is missing.', column);
  if (text === '#') throw new Mistake('Write a constant without "#".', column);
  throw new Mistake(text ? `Expected a value, not "${text}".` : 'A value is missing here.', column);
}

/** Arithmetic is on 32-bit signed integers. */
export function evaluate(expression: Expression, lookUp: (name: Piece) => number): number {
  const stack: number[] = [];
  for (const step of expression) {
    if (typeof step === 'number') stack.push(step | 0);
    else if ('text' in step) stack.push(lookUp(step));
    else if ('unary' in step) stack.push(step.unary(stack.pop()!) | 0);
    else {
      const right = stack.pop()!;
      stack.push(step.binary(stack.pop()!, right) | 0);
    }
  }
  return stack[0];
}
