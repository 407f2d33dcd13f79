; What the loads share: the CPU at 24 MHz, port 1 strong, and a piece of work.

macro set_up
        mov  A, 0xE0
        swap A, SP
        or   F, 0x10
        mov  reg[OSC_CR0], 3
        mov  reg[PRT1DM0], 0xFF
        mov  reg[PRT1DM1], 0
        and  F, ~0x10
        mov  reg[PRT1DM2], 0
endm

; Stirs a table of 48 bytes into a checksum. avr.ts does the same work.
macro stir_routine
stir:   mov  X, 48
.byte:  mov  A, [X+0x20]
        xor  A, [8]
        add  A, [9]
        mov  [X+0x20], A
        rrc  A
        sub  [8], A
        cmp  A, 100
        jnc  .large
        dec  [10]
.large: inc  [9]
        dec  X
        jnz  .byte
        ret
endm
