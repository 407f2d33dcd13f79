import { deepFreeze } from './frozen.ts';

/**
 * `n` is one byte of the instruction. `address` is two, high byte first.
 * `offset` is a signed 12-bit distance: the opcode's low nibble and the next byte.
 */
export type Operand = 'A' | 'X' | 'F' | 'SP' | 'n' | '[n]' | '[X+n]' | 'reg[n]' | 'reg[X+n]' | 'address' | 'offset';

export interface Opcode {
  code: number;
  mnemonic: string;
  operands: readonly Operand[];
  bytes: number;
  cycles: number;
}

// Each form is written as its syntax and then its CPU cycles.
const arithmetic = (name: string) =>
  ['A,n 4', 'A,[n] 6', 'A,[X+n] 7', '[n],A 7', '[X+n],A 8', '[n],n 9', '[X+n],n 10'].map((form) => `${name} ${form}`);
const onRegister = (name: string) => [`${name} reg[n],n 9`, `${name} reg[X+n],n 10`];
const inPlace = (name: string) => [`${name} [n] 7`, `${name} [X+n] 8`];
const relative = (name: string, cycles: number) => Array<string>(16).fill(`${name} offset ${cycles}`);

// prettier-ignore
const FORMS = [
  /* 00 */ 'SSC 15', ...arithmetic('ADD'), 'PUSH A 4', ...arithmetic('ADC'),
  /* 10 */ 'PUSH X 4', ...arithmetic('SUB'), 'POP A 5', ...arithmetic('SBB'),
  /* 20 */ 'POP X 5', ...arithmetic('AND'), 'ROMX 11', ...arithmetic('OR'),
  /* 30 */ 'HALT 9', ...arithmetic('XOR'),
  /* 38 */ 'ADD SP,n 5', 'CMP A,n 5', 'CMP A,[n] 7', 'CMP A,[X+n] 8', 'CMP [n],n 8', 'CMP [X+n],n 9',
  /* 3E */ 'MVI A,[n] 10', 'MVI [n],A 10', 'NOP 4', ...['AND', 'OR', 'XOR'].flatMap(onRegister),
  /* 47 */ 'TST [n],n 8', 'TST [X+n],n 9', ...onRegister('TST'),
  /* 4B */ 'SWAP A,X 5', 'SWAP A,[n] 7', 'SWAP X,[n] 7', 'SWAP A,SP 5', 'MOV X,SP 4',
  /* 50 */ 'MOV A,n 4', 'MOV A,[n] 5', 'MOV A,[X+n] 6', 'MOV [n],A 5', 'MOV [X+n],A 6', 'MOV [n],n 8', 'MOV [X+n],n 9',
  /* 57 */ 'MOV X,n 4', 'MOV X,[n] 6', 'MOV X,[X+n] 7', 'MOV [n],X 5', 'MOV A,X 4', 'MOV X,A 4',
  /* 5D */ 'MOV A,reg[n] 6', 'MOV A,reg[X+n] 7', 'MOV [n],[n] 10',
  /* 60 */ 'MOV reg[n],A 5', 'MOV reg[X+n],A 6', 'MOV reg[n],n 8', 'MOV reg[X+n],n 9',
  /* 64 */ ...['ASL', 'ASR', 'RLC', 'RRC'].flatMap((name) => [`${name} A 4`, ...inPlace(name)]),
  /* 70 */ 'AND F,n 4', 'OR F,n 4', 'XOR F,n 4', 'CPL A 4',
  /* 74 */ ...['INC', 'DEC'].flatMap((name) => [`${name} A 4`, `${name} X 4`, ...inPlace(name)]),
  /* 7C */ 'LCALL address 13', 'LJMP address 7', 'RETI 10', 'RET 8',
  /* 80 */ ...relative('JMP', 5), ...relative('CALL', 11), ...relative('JZ', 5), ...relative('JNZ', 5),
  /* C0 */ ...relative('JC', 5), ...relative('JNC', 5), ...relative('JACC', 7), ...relative('INDEX', 13),
];

/** How many bytes an operand adds to the instruction. */
export function operandBytes(operand: Operand): number {
  if (operand === 'address') return 2;
  return ['A', 'X', 'F', 'SP'].includes(operand) ? 0 : 1;
}

export const OPCODES: readonly Opcode[] = deepFreeze(
  FORMS.map((form, code) => {
    const words = form.split(/[ ,]/);
    const operands = words.slice(1, -1) as Operand[];
    const bytes = operands.reduce((sum, operand) => sum + operandBytes(operand), 1);
    return { code, mnemonic: words[0], operands, bytes, cycles: Number(words.at(-1)) };
  }),
);
