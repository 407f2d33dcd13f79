; chip: CY8C28445
;
; A programmable-gain amplifier: one continuous-time block, which is an opamp and a string of resistors.
;
;   P0[1] -> ACC00 -> analog bus 0 -> output buffer -> P0[3]
;
; The opamp makes the string's tap equal to the input. With the tap k of the way up from analog ground (AGND, half of
; Vdd) to the output, the gain is 1 / k. The button on P1[4] moves the tap, and at the higher gain the output clips.

GAIN_4:         equ   3Dh               ; tap at 4/16; output from the opamp; string from the output to AGND
GAIN_8:         equ   1Dh               ; tap at 2/16
BUTTON:         equ   10h               ; P1[4]

        area  vectors (ROM, ABS)
        org   0
        ljmp  start

        area  text (ROM, REL)
start:
        mov   reg[ARF_CR], 01h          ; references and continuous-time blocks on; AGND = Vdd / 2
        mov   reg[AMX_IN], 00h          ; column 0 takes P0[1]
        mov   reg[ACC00CR0], GAIN_4
        mov   reg[ACC00CR1], A1h        ; + from the pin, - from the tap; drives the analog bus
        mov   reg[ACC00CR2], 22h        ; compensated for feedback, medium power

        M8C_SetBank1
        mov   reg[ABF_CR0], ABF_CR0_ABUF0EN
        mov   reg[PRT1DM0], BUTTON      ; drive mode 011: pull-up
        M8C_SetBank0
        mov   reg[PRT1DM2], ~BUTTON
        mov   reg[PRT1DR], BUTTON

choose: mov   A, GAIN_4
        tst   reg[PRT1DR], BUTTON
        jnz   .set                      ; high until it is pressed
        mov   A, GAIN_8
.set:   mov   reg[ACC00CR0], A
        jmp   choose
