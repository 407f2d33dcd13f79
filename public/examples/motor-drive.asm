; chip: CY8C28445
;
; The gate signals for a half bridge. If both of its transistors were ever on together they would short the supply, so
; a Dead Band block splits a 20 kHz PWM into two phases with a microsecond between them.
;
;   DBC00 (PWM) -> DBC01 (Dead Band) -> row outputs 0 and 1 -> P0[0] (high side) and P0[1] (low side)
;   P1[4] (fault) -> GIO[4] -> row input 0 -> the Dead Band's KILL input
;
; A fault turns both gates off in hardware, whatever the CPU is doing. The CPU only ramps the speed up gently.

GATES:          equ   03h               ; P0[0] and P0[1]
FAULT:          equ   10h               ; P1[4]
PERIOD:         equ   200               ; clocks of VC1: 4 MHz / 200 = 20 kHz
DEAD_TIME:      equ   4                 ; 1 us
FIRST_WIDTH:    equ   20
FULL_WIDTH:     equ   120

        area  variables (RAM)
width:          blk   1

        area  vectors (ROM, ABS)
        org   0
        ljmp  start

        area  text (ROM, REL)
start:
        M8C_SetBank1
        mov   reg[OSC_CR0], 08h         ; sleep timer at 64 Hz, CPU at 3 MHz
        mov   reg[OSC_CR1], 50h         ; VC1 = 24 MHz / 6

        mov   reg[DBC00FN], 31h         ; an 8-bit counter, high while count < compare
        mov   reg[DBC00IN], 15h         ; always enabled, clocked by VC1
        mov   reg[DBC00OU], 40h         ; it needs no row output: a Dead Band follows the block before it
        mov   reg[DBC01FN], 34h         ; Dead Band, with an asynchronous kill
        mov   reg[DBC01IN], C5h         ; KILL from row input 0, clocked by VC1
        mov   reg[DBC01OU], 6Ch         ; phase 1 to row output 0, phase 2 to row output 1
        M8C_SetBank0

        mov   reg[PRT1DM2], ~FAULT      ; drive mode 010 and global select: the pin drives its global input
        mov   reg[PRT1GS], FAULT
        mov   reg[RDI0RI], 03h          ; row input 0 is GIO[4]
        mov   reg[RDI0LT0], 33h
        mov   reg[RDI0RO0], RDI0RO0_GOE0EN | RDI0RO0_GOE1EN

        mov   reg[PRT0GS], GATES        ; the gates are driven last, when all that leads to them is in place
        mov   reg[PRT0DM2], ~GATES
        M8C_SetBank1
        mov   reg[PRT0DM0], GATES
        mov   reg[PRT0DM1], ~GATES
        M8C_SetBank0

        mov   reg[DBC00DR1], PERIOD - 1
        mov   reg[DBC01DR1], DEAD_TIME - 1
        mov   reg[DBC01CR0], DBC01CR0_ENABLE
        mov   reg[DBC00CR0], DBC00CR0_ENABLE

slowest:
        mov   [width], FIRST_WIDTH
set_width:
        mov   A, [width]
        mov   reg[DBC00DR2], A
wait:   tst   reg[PRT1DR], FAULT
        jnz   slowest
        tst   reg[INT_CLR0], INT_CLR0_SLEEP
        jz    wait
        M8C_ClearIntFlag INT_CLR0, INT_CLR0_SLEEP
        cmp   [width], FULL_WIDTH
        jz    wait
        inc   [width]
        jmp   set_width
