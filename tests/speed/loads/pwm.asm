; The CPU, and a PWM on the undivided clock that drives P1[0].
        include "common.asm"

        set_up
        or   F, 0x10
        mov  reg[DBC00FN], 0x21
        mov  reg[DBC00IN], 0x10
        mov  reg[DBC00OU], 0xC4
        and  F, ~0x10
        mov  reg[RDI0LT0], 0x03
        mov  reg[RDI0RO0], 0x04
        mov  reg[PRT1GS], 0x01
        mov  reg[DBC00DR1], 255
        mov  reg[DBC00DR2], 127
        mov  reg[DBC00CR0], 1
again:  call stir
        jmp  again

        stir_routine
