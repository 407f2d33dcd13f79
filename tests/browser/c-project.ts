// A small C project with the files of an ImageCraft build. Its code is written here as that compiler would write it.
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { Disassembler } from '../../src/firmware/disassembler.ts';
import { writeHex } from '../../src/firmware/write-hex.ts';
import { hex } from '../../src/sim/format.ts';

const MAIN_C = `/* Counts in steps,
   and blinks P2[0]. */
unsigned int total;
char word[4];
struct point { char x; int y; } place;

void add(char step) {
    char twice = step + step;
    total += twice;
}

void main(void) {
    word[0] = 'H'; word[1] = 'i';
    place.y = -2;
    while (1) {
        add(3);
        PRT2DR ^= 1; // "blink" <b>
    }
}
`;

/** The label lineN starts the code of line N. */
const CODE = `; chip: CY8C28445
        org  0
        jmp  boot
        org  0x80
boot:   mov  A, 0x40
        swap A, SP
        M8C_SetBank1
        mov  reg[PRT2DM0], 1
        mov  reg[PRT2DM1], 0xFE
        M8C_SetBank0
        mov  reg[PRT2DM2], 0xFE
        ljmp line12
        org  0x100
line7:  push X
        mov  X, SP
        add  SP, 1
line8:  mov  A, [X-4]
        asl  A
        mov  [X+0], A
line9:  add  [0x11], A
        adc  [0x10], 0
line10: add  SP, -1
        pop  X
addEnd: ret
line12: push X
        mov  X, SP
line13: mov  [0x12], 'H'
        mov  [0x13], 'i'
line14: mov  [0x17], 0xFF
        mov  [0x18], 0xFE
line16: mov  A, 3
        push A
        lcall line7
        add  SP, -1
line17: xor  reg[PRT2DR], 1
line15: jmp  line16
`;

const { image, debug, part } = assemble(CODE);
const at = (label) => hex(debug.symbols.find(({ name }) => name === label).address, 4);
const lines = (...numbers) => numbers.map((line) => `LINE ${line} ${at(`line${line}`)}`).join('\n');

const DEBUG_FILE = `IMAGECRAFT DEBUG FORMAT
VERSION 1.2
CPU M8C
DIR .\\
FILE main.c
STRUCT 3 point
FIELD 0 x c
FIELD 1 y I
STRUCTEND
FUNC add ${at('line7')} fV
${lines(7)}
BLOCK 7 ${at('line8')}
DEFLOCAL twice 0 c
DEFLOCAL step -4 c
${lines(8, 9, 10)}
BLOCKEND 0 ${at('addEnd')}
FUNCEND ${at('addEnd')}
FUNC main ${at('line12')} fV
${lines(12, 13, 14, 16, 17, 15)}
FUNCEND ${at('line15')}
DEFGLOBAL total 10 i
DEFGLOBAL word 12 A[4:4]c
DEFGLOBAL place 16 S[point]
`;

const textBytes = image.flash.length - 0x100;
const MAP = `Area    Addr   Size   Decimal Bytes (Attributes)
   text   0100   ${hex(textBytes, 4)} =  ${textBytes}. bytes (rel,con,rom,code)
       ${at('line7')}  _add
       ${at('line12')}  _main
   TOP    0000   0100 =   256. bytes (abs,ovr,rom)
   bss    0010   0009 =   9. bytes (rel,con,ram)
       0010  _total
       0012  _word
       0016  _place
`;

function listing() {
  const source = MAIN_C.split('\n');
  const rows = ['FILE: .\\main.c'];
  let listed = 0;
  for (const { address, bytes, label = '', mnemonic } of new Disassembler(image.flash, part, debug).lines()) {
    if (address < 0x100) continue;
    for (const line = Number(label.slice(4)); listed < line; listed++)
      rows.push(`(${String(listed + 1).padStart(4, '0')}) ${source[listed]}`);
    rows.push(
      `    ${hex(address, 4)}: ${bytes
        .map((byte) => hex(byte))
        .join(' ')
        .padEnd(8)} ${mnemonic.toUpperCase()}`,
    );
  }
  return rows.join('\n');
}

export const BARE_IMAGE = { 'count.hex': writeHex(image, part) };
export const BUILD_OUTPUT = { ...BARE_IMAGE, 'count.dbg': DEBUG_FILE, 'count.mp': MAP, 'count.lst': listing() };
export const C_PROJECT = { ...BUILD_OUTPUT, 'main.c': MAIN_C, 'project.mk': 'DEVICE=CY8C28445\n' };
