; chip: CY8C28445
;
; A delta-sigma ADC. Two integrators and a comparator turn the input into a stream of bits whose density follows it. A
; decimator filters 64 of them into each result and interrupts, with no digital block involved. The handler gives the
; top bits to a DAC, so that the scope shows what was measured.
;
;   P0[1] -> ACC00 (buffer) -> ASC10 -> ASD20 (comparator) -> comparator bus 0 -> decimator 0
;   RefHi -> ASD11 (DAC) -> analog bus 1 -> output buffer -> P0[5]

F_32:           equ   80h
NEGATIVE:       equ   20h

        area  variables (RAM)
result:         blk   2                 ; high byte first: -4096 at Vss, 4096 at Vdd
stack:

        area  vectors (ROM, ABS)
        org   0
        ljmp  start
        org   08h
        ljmp  converted                 ; decimator 0 uses the vector of column 0

        area  text (ROM, REL)
start:
        mov   A, stack
        swap  A, SP

        mov   reg[ARF_CR], 15h          ; all analog blocks on; the range is Vss to Vdd
        mov   reg[ACC00CR0], FDh        ; gain 1
        mov   reg[ACC00CR1], 21h        ; + from P0[1], - from the output
        mov   reg[ACC00CR2], 22h

        mov   reg[ASC10CR0], F_32 | 8   ; the first integrator: a quarter of ACC00's output
        mov   reg[ASC10CR3], E2h        ; less RefHi or RefLo, as the comparator bus says; medium power
        mov   reg[ASD20CR0], F_32 | 16  ; the second: half of ASC10's output
        mov   reg[ASD20CR2], 40h        ; drives the comparator bus
        mov   reg[ASD20CR3], E2h

        mov   reg[ASD11CR0], F_32       ; the DAC
        mov   reg[ASD11CR1], 80h        ; the A input is RefHi
        mov   reg[ASD11CR2], A0h        ; drives the analog bus; auto-zero
        mov   reg[ASD11CR3], 32h

        M8C_SetBank1
        mov   reg[OSC_CR0], OSC_CR0_CPU_12MHz
        mov   reg[OSC_CR1], B1h         ; VC1 = 2 MHz, VC2 = 1 MHz
        mov   reg[CLK_CR0], 05h         ; both columns on VC2: 250 000 bits and 3906 results a second
        mov   reg[ABF_CR0], ABF_CR0_ABUF1EN
        mov   reg[ALT_CR0], 03h         ; the comparator passes its LUT unchanged
        mov   reg[DEC0_CR], 83h         ; the full filter; a 0 counts as -1; a result every 64 bits
        mov   reg[DEC_CR3], DEC_CR3_DEC0_EN
        M8C_SetBank0

        M8C_EnableIntMask INT_MSK0, INT_MSK0_ACOLUMN_0
        M8C_EnableGInt
idle:   jmp   idle

converted:
        push  A
        mov   A, reg[DEC0_DH]
        mov   [result], A
        mov   A, reg[DEC0_DL]
        mov   [result + 1], A
        asl   A                         ; result / 128 is -32 to 32
        mov   A, [result]
        rlc   A
        jc    .negative
        call  limit
        jmp   .write
.negative:
        cpl   A                         ; the DAC takes a sign and a size
        inc   A
        call  limit
        or    A, NEGATIVE
.write: or    A, F_32
        M8C_Stall
        mov   reg[ASD11CR0], A
        M8C_Unstall
        pop   A
        reti

limit:  cmp   A, 31
        jc    .fits
        mov   A, 31
.fits:  ret
