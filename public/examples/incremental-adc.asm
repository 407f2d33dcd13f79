; chip: CY8C28445
;
; A 12-bit incremental ADC. An integrator adds the input in every cycle, and its comparator has the reference added or
; taken away so as to keep the sum near zero. The share of cycles in which the comparator is 1 is then the input's share
; of the range, and a decimator counts them.
;
;   P0[1] -> ACC00 (buffer) -> ASC10 (integrator, comparator) -> comparator bus 0 -> decimator 0
;   DBC00 takes a reading of the decimator every 64 cycles, and interrupts
;
; The result is the difference of two readings 4096 cycles apart. It is sent as three hex digits at 19 231 baud.

READINGS:       equ   64                ; to a result: 64 x 64 = 4096 cycles, or 16.4 ms
TX_PIN:         equ   80h               ; P2[7]

        area  variables (RAM)
result:         blk   2                 ; high byte first
earlier:        blk   2                 ; the reading at the start of this conversion
readings_left:  blk   1
ready:          blk   1
stack:

        area  vectors (ROM, ABS)
        org   0
        ljmp  start
        org   20h
        ljmp  take_reading              ; DBC00

        area  text (ROM, REL)
start:
        mov   A, stack
        swap  A, SP
        mov   [earlier], 0
        mov   [earlier + 1], 0
        mov   [readings_left], READINGS
        mov   [ready], 0

        M8C_SetBank1
        mov   reg[OSC_CR1], B1h         ; VC1 = 2 MHz, VC2 = 1 MHz
        mov   reg[OSC_CR3], 156 - 1     ; VC3 = 24 MHz / 156, eight times the baud rate
        mov   reg[CLK_CR0], 01h         ; column 0 on VC2: four clocks make a cycle
        mov   reg[ALT_CR0], 03h         ; the comparator passes its LUT unchanged
        mov   reg[DEC0_CR], 48h         ; incremental; counts the ones

        mov   reg[DBC00FN], 21h         ; a counter on VC2
        mov   reg[DBC00IN], 16h
        mov   reg[DBC00OU], 40h
        mov   reg[DCC03FN], 0Dh         ; a UART transmitter on VC3, to row output 3
        mov   reg[DCC03IN], 01h
        mov   reg[DCC03OU], 47h
        mov   reg[PRT2DM0], TX_PIN      ; drive mode 001: strong
        mov   reg[PRT2DM1], ~TX_PIN
        M8C_SetBank0
        mov   reg[RDI0LT1], 30h
        mov   reg[RDI0RO1], RDI0RO1_GOE7EN
        mov   reg[DCC03CR0], DCC03CR0_ENABLE
        mov   reg[PRT2GS], TX_PIN
        mov   reg[PRT2DM2], ~TX_PIN

        mov   reg[ARF_CR], 15h          ; all analog blocks on; the range is Vss to Vdd
        mov   reg[ACC00CR0], FDh        ; gain 1
        mov   reg[ACC00CR1], 21h        ; + from P0[1], - from the output
        mov   reg[ACC00CR2], 22h
        mov   reg[ASC10CR0], 90h        ; A / F = 16 / 32
        mov   reg[ASC10CR1], 00h        ; A from ACC00
        mov   reg[ASC10CR2], 40h        ; drives the comparator bus
        mov   reg[ASC10CR3], E2h        ; the comparator chooses RefHi or RefLo; integrates; medium power

        mov   reg[DEC_CR1], 42h         ; a reading is taken when DBC00's output falls
        mov   reg[DBC00DR1], 256 - 1    ; 256 clocks are 64 cycles
        mov   reg[DBC00DR2], 1
        M8C_SetBank1
        mov   reg[DEC_CR3], DEC_CR3_DEC0_EN
        M8C_SetBank0
        mov   reg[DBC00CR0], DBC00CR0_ENABLE
        M8C_EnableIntMask INT_MSK1, INT_MSK1_DBC00
        M8C_EnableGInt

report: tst   [ready], 1
        jz    report
        mov   [ready], 0
        mov   A, [result]
        call  send_digit
        mov   A, [result + 1]
        asr   A
        asr   A
        asr   A
        asr   A
        call  send_digit
        mov   A, [result + 1]
        call  send_digit
        mov   A, 0Dh
        call  send
        mov   A, 0Ah
        call  send
        jmp   report

send_digit:
        and   A, 0Fh
        index digits
send:   tst   reg[DCC03CR0], 10h        ; wait for room in the transmitter
        jz    send
        mov   reg[DCC03DR1], A
        ret

take_reading:
        dec   [readings_left]
        jnz   .done
        mov   [readings_left], READINGS
        push  A
        mov   A, reg[DEC0_DL]           ; result = reading - earlier; earlier = reading
        mov   [result + 1], A
        swap  A, [earlier + 1]
        sub   [result + 1], A
        mov   A, reg[DEC0_DH]
        mov   [result], A
        swap  A, [earlier]
        sbb   [result], A
        tst   [result], 10h             ; all ones would be 4096, which does not fit
        jz    .fits
        mov   [result], 0Fh
        mov   [result + 1], FFh
.fits:  mov   [ready], 1
        pop   A
.done:  reti

digits: ds    "0123456789ABCDEF"
