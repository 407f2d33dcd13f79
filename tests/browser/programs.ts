import { readFileSync } from 'node:fs';
import { assemble } from '../../src/firmware/assembler/assemble.ts';
import { writeHex } from '../../src/firmware/write-hex.ts';

export const exampleFile = (name: string) => readFileSync(`public/examples/${name}`, 'utf8');

export function hexOf(source: string): string {
  const { image, part } = assemble(source);
  return writeHex(image, part);
}

/** Drives port 1 strongly with a byte, and then counts in A for ever. */
export const showing = (byte: number, chip = 'CY8C28445') => `; chip: ${chip}
        org   0
        M8C_SetBank1
        mov   reg[PRT1DM0], 0xFF
        mov   reg[PRT1DM1], 0
        M8C_SetBank0
        mov   reg[PRT1DM2], 0
        mov   reg[PRT1DR], ${byte}
count:  inc   A
        jmp   count
`;

/** Counts its starts in flash block 40h, and then shows the count on port 1. */
export const START_COUNTER = `; chip: CY8C28445
        org   0
        mov   A, 0x10
        mov   X, 0
        romx
        inc   A
        mov   [0x80], A
        mov   A, 3              ; EraseBlock
        call  srom
        mov   A, 2              ; WriteBlock
        call  srom
        M8C_SetBank1
        mov   reg[PRT1DM0], 0xFF
        mov   reg[PRT1DM1], 0
        M8C_SetBank0
        mov   reg[PRT1DM2], 0
        mov   A, [0x80]
        mov   reg[PRT1DR], A
idle:   jmp   idle

srom:   mov   [0xF8], 0x3A      ; KEY1
        mov   [0xF9], 5         ; KEY2: the stack pointer within the call
        mov   [0xFA], 0x40      ; BLOCKID
        mov   [0xFB], 0x80      ; POINTER
        mov   [0xFC], 8         ; CLOCK
        mov   [0xFE], 0x14      ; DELAY
        ssc
        ret

        org   0x1000
        db    0
`;
