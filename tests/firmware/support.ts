import { findPart } from '../../src/chip/catalog/parts.ts';
import { bondedPins } from '../../src/chip/catalog/pins.ts';
import { registersOf } from '../../src/chip/catalog/registers.ts';
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { writeHex } from '../../src/firmware/write-hex.ts';

export const hexOf = (bytes) =>
  Array.from(bytes, (byte: number) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
export const encode = (text) => new TextEncoder().encode(text);
export const filesOf = (contents) =>
  Object.entries(contents).map(([path, content]) => ({
    path,
    bytes: typeof content === 'string' ? encode(content) : content,
  }));

export function romOf(flash) {
  return hexOf(flash).replace(/(.{23}) /g, '$1\n');
}

export function hexFileOf(source) {
  const { image, part } = assemble(source);
  return writeHex(image, part);
}

/** One Intel HEX record. */
export function record(type, address, data = []) {
  const bytes = [data.length, address >> 8, address & 0xff, type, ...data];
  const sum = bytes.reduce((total, byte) => total + byte);
  return `:${hexOf([...bytes, (256 - (sum % 256)) % 256]).replaceAll(' ', '')}\n`;
}

/** Start-up code of the kind that PSoC Designer generates: tables that set every register, and unbonded pins left at zero. */
export function generatedStartUp(chip, main = '') {
  const part = findPart(chip);
  const bonded = (port) =>
    bondedPins(part).reduce((bits, pin) => (pin >> 3 === port ? bits | (1 << (pin & 7)) : bits), 0);
  const table = (bank) =>
    registersOf(part)
      .filter(({ id, group }) => id >> 8 === bank && group !== 'CPU')
      .map(({ id, name }) => `db ${id & 0xff}, ${/^PRT\dDM[12]/.test(name) ? bonded(Number(name[3])) : 0}`)
      .join('\n');
  const load = (bank) => `mov A, ${bank}\nasr A\nmov A, >bank${bank}\nmov X, <bank${bank}\nlcall load`;
  return `; chip: ${chip}
    org 0
    jmp start
    org 0x80
    start: RAM_SETPAGE_STK SYSTEM_STACK_PAGE
    ${load(0)}
    ${load(1)}
    ${main}
    jmp .
    load: romx
    mov reg[X], A
    ret
    bank0: ${table(0)}
    db 0xFF
    bank1: ${table(1)}
    db 0xFF`;
}

// A small ImageCraft build, as its files describe it.

export const BUILD_SOURCE = `; chip: CY8C29466
    org 0
    jmp 0x80
    org 0x80
    lcall 0x100
    halt
    org 0x100
    push X
    mov X, SP
    mov [0x10], 5
    lcall 0x10C
    pop X
    ret
    db 0x30, 0x30
    mov reg[0xE3], 0
    inc [0x10]
    ret`;

export const MAIN_C = 'char count;\nvoid main(void) {\n  count = 5;\n  bump();\n}\n';
export const BUMP_ASM = 'export _bump\n_bump:\n  M8C_ClearWDT\n  inc [_count]\n  ret\n';

export const BUILD_MAP = `Area                               Addr   Size   Decimal Bytes (Attributes)
                            text   0100   0012 =     18. bytes (rel,con,rom,code)
       Addr  Global Symbol
       0100  __text_start
       0100  _main
       010C  _bump
       010C  bump
                             TOP   0000   0084 =    132. bytes (abs,ovr,rom)
       0080  __Start
                            data   0000   0010 =     16. bytes (rel,con,ram)
       0010  _count
       0011  _spare
       0013  _place
Files Linked      [ module(s) ]
`;

export const BUILD_DEBUG = `IMAGECRAFT DEBUG FORMAT
VERSION 1.2
CPU M8C
DIR C:\\My Work\\BLINKY~1\\
FILE main.c
STRUCT 6 point
FIELD 0 x I
FIELD 2 label pkc
FIELD 4 next pS[point]
STRUCTEND
FUNC main 100 fV
LINE 2 100
BLOCK 2 102
DEFLOCAL level -5 D
DEFSTATIC calls 19 l
LINE 2 102
LINE 3 102
LINE 4 105
BLOCKEND 0 109
FUNCEND 109
DEFGLOBAL count 10 c
DEFGLOBAL place 13 S[point]
DEFGLOBAL table 200 A[12:2:3]ki
DIR lib\\
FILE bump.asm
LINE 2 10C
LINE 4 10F
LINE 5 111
`;

export const BUILD_LISTING = `FILE: C:\\My Work\\BLINKY~1\\main.c
(0001) char count;
(0002) void main(void) {
_main:
    0100: 10       PUSH  X
    0101: 4F       MOV   X,SP
(0003)   count = 5;
    0102: 55 10 05 MOV   [count],0x5
(0004)   bump();
    0105: 7C 01 0C LCALL _bump
    0108: 20       POP   X
    0109: 7F       RET
(0005) }
FILE: lib\\bump.asm                      (0001) export _bump
010C: 62 E3 00 MOV   REG[0xE3],0x0
                                        (0002) _bump:
                                        (0003)   M8C_ClearWDT
010F: 76 10    INC   [count]            (0004)   inc [_count]
0111: 7F       RET                      (0005)   ret
`;
