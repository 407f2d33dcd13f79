; chip: CY8C28445
;
; A sine from a switched-capacitor DAC. In every cycle the block charges its capacitor A from the reference and tips
; that charge into its capacitor F, so the output is AGND +- 1.3 V x A / F. Firmware only has to choose A and the sign.
;
;   RefHi -> ASC10 -> analog bus 0 -> output buffer -> P0[3]
;
; Compare ASC10.out, which returns to AGND in every cycle, with the pin: the bus holds the value in between.

STEPS:          equ   64                ; in a period: 31.25 kHz / 64 = 488 Hz

        area  variables (RAM)
step:           blk   1
stack:

        area  vectors (ROM, ABS)
        org   0
        ljmp  start
        org   18h
        ljmp  next_step                 ; VC3

        area  text (ROM, REL)
start:
        mov   A, stack
        swap  A, SP
        mov   [step], 0

        M8C_SetBank1
        mov   reg[OSC_CR0], OSC_CR0_CPU_12MHz
        mov   reg[OSC_CR1], 75h         ; VC1 = 3 MHz, VC2 = 500 kHz
        mov   reg[OSC_CR4], 01h         ; VC3 = VC1 / 96 = 31.25 kHz
        mov   reg[OSC_CR3], 96 - 1
        mov   reg[CLK_CR0], 01h         ; column 0 on VC2: four clocks make a cycle, so 125 kHz
        mov   reg[ABF_CR0], ABF_CR0_ABUF0EN
        M8C_SetBank0

        mov   reg[ARF_CR], 05h          ; all analog blocks on; AGND = Vdd / 2, RefHi = AGND + 1.3 V
        mov   reg[ASC10CR0], 80h        ; F = 32, A = 0
        mov   reg[ASC10CR1], 40h        ; the A input is RefHi
        mov   reg[ASC10CR2], A0h        ; drives the analog bus; auto-zero
        mov   reg[ASC10CR3], 32h        ; F is emptied in every cycle; medium power

        M8C_EnableIntMask INT_MSK0, INT_MSK0_VC3
        M8C_EnableGInt
idle:   jmp   idle

next_step:
        push  A
        inc   [step]
        and   [step], STEPS - 1
        mov   A, [step]
        index sine
        M8C_Stall                       ; a write in the middle of a cycle would put a glitch on the pin
        mov   reg[ASC10CR0], A
        M8C_Unstall
        pop   A
        reti

; Values for CR0: 80h for F = 32, 20h for a negative sign, and 31 x sin as A.
sine:   db    80h, 83h, 86h, 89h, 8Ch, 8Fh, 91h, 94h, 96h, 98h, 9Ah, 9Bh, 9Dh, 9Eh, 9Eh, 9Fh
        db    9Fh, 9Fh, 9Eh, 9Eh, 9Dh, 9Bh, 9Ah, 98h, 96h, 94h, 91h, 8Fh, 8Ch, 89h, 86h, 83h
        db    80h, A3h, A6h, A9h, ACh, AFh, B1h, B4h, B6h, B8h, BAh, BBh, BDh, BEh, BEh, BFh
        db    BFh, BFh, BEh, BEh, BDh, BBh, BAh, B8h, B6h, B4h, B1h, AFh, ACh, A9h, A6h, A3h
