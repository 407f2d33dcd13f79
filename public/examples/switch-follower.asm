; chip: CY8C28445
;
; Plain port input and output. The LED on P1[0] follows the switch on P0[0], and the program counts how often the
; switch is closed. Meanwhile the sleep timer's interrupt flashes P2[0], to show that the chip is alive.

SWITCH:         equ   01h               ; P0[0]
LED:            equ   01h               ; P1[0]
HEARTBEAT:      equ   01h               ; P2[0]

        area  variables (RAM)
closings:       blk   1
beats:          blk   1
stack:                                  ; it grows upwards from here

        area  vectors (ROM, ABS)
        org   0
        ljmp  start
        org   7Ch
        ljmp  sleep_timer

        area  text (ROM, REL)
start:
        mov   A, stack
        swap  A, SP
        mov   [closings], 0
        mov   [beats], 0

        ; Each pin's drive mode has one bit in each of DM2, DM1 and DM0. After a reset it is 110: analog, input off.
        M8C_SetBank1
        mov   reg[PRT0DM1], ~SWITCH     ; 000: pulled down, so an open switch reads 0
        mov   reg[PRT1DM0], LED         ; 001: strong
        mov   reg[PRT1DM1], ~LED
        mov   reg[PRT2DM0], HEARTBEAT
        mov   reg[PRT2DM1], ~HEARTBEAT
        mov   reg[OSC_CR0], 10h         ; sleep timer at 8 Hz, CPU at 3 MHz
        M8C_SetBank0
        mov   reg[PRT0DM2], ~SWITCH
        mov   reg[PRT1DM2], ~LED
        mov   reg[PRT2DM2], ~HEARTBEAT

        M8C_EnableIntMask INT_MSK0, INT_MSK0_SLEEP
        M8C_EnableGInt

while_open:
        tst   reg[PRT0DR], SWITCH
        jz    while_open
        mov   reg[PRT1DR], LED
        inc   [closings]
while_closed:
        tst   reg[PRT0DR], SWITCH
        jnz   while_closed
        mov   reg[PRT1DR], 0
        jmp   while_open

; The chip saves the flags itself, and this handler uses neither A nor X.
sleep_timer:
        xor   reg[PRT2DR], HEARTBEAT
        inc   [beats]
        reti
