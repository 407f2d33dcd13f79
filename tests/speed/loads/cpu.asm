; The CPU alone.
        include "common.asm"

        set_up
again:  call stir
        xor  reg[PRT1DR], 1
        jmp  again

        stir_routine
