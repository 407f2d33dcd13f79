; Asleep, and waking once a second to do a little work.
        include "common.asm"

        set_up
        or   F, 0x10
        or   reg[OSC_CR0], 0x18
        and  F, ~0x10
        mov  reg[INT_MSK0], 0x40
again:  mov  reg[INT_VC], 0
        or   reg[CPU_SCR0], 0x08
        call stir
        xor  reg[PRT1DR], 1
        jmp  again

        stir_routine
