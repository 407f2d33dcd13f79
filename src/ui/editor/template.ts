import type { PartSpec } from '../../chip/catalog/parts.ts';

/** A first program, which runs on every part. */
export function template(part: PartSpec): string {
  return `; chip: ${part.name}
; Blinks P1[0] once a second. Press Ctrl+Enter to assemble and run.

        area  bss (RAM)
blinks: blk   1

        area  text (ROM, REL)
_main::
        M8C_SetBank1
        or    reg[PRT1DM0], 0x01    ; P1[0] drives strongly
        and   reg[PRT1DM1], ~0x01
        M8C_SetBank0
        and   reg[PRT1DM2], ~0x01

loop:   xor   reg[PRT1DR], 0x01
        inc   [blinks]
        mov   X, 32
        call  wait
        jmp   loop

; Waits for X ticks of the sleep timer, which runs at 64 Hz here.
wait:   M8C_SetBank1
        or    reg[OSC_CR0], 0x08
        M8C_SetBank0
.again: M8C_ClearIntFlag INT_CLR0, INT_MSK0_SLEEP
.poll:  tst   reg[INT_CLR0], INT_MSK0_SLEEP
        jz    .poll
        dec   X
        jnz   .again
        ret
`;
}
