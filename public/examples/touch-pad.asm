; chip: CY8C28445
;
; A touch button, sensed with a relaxation oscillator. A current source charges the pad through the analog mux bus; when
; it reaches the 1.3 V bandgap, a comparator has it discharged. A period is C x 1.3 V / I, so the few picofarads of a
; finger slow the oscillator down. Firmware counts its cycles for a fixed time, and compares that with the count at rest.
;
;   IDAC -> mux bus 0 <-> P2[1] (the pad)
;           mux bus 0 -> ACE00 (comparator) -> GIO[4] -> GOO[4], which discharges the bus
;                                                 `----> row input 0 -> clocks DBC00

PAD:            equ   02h               ; P2[1]
LED:            equ   01h               ; P2[0]
MARGIN:         equ   10                ; cycles fewer than at rest that mean a touch

        area  variables (RAM)
count:          blk   1
threshold:      blk   1
stack:

        area  vectors (ROM, ABS)
        org   0
        ljmp  start

        area  text (ROM, REL)
start:
        mov   A, stack
        swap  A, SP

        mov   reg[IDAC0_D], 2           ; 2 x 78 nA: 12 kHz with 10 pF
        mov   reg[RDI0RI], 03h          ; row input 0 is GIO[4]
        mov   reg[PRT2DM2], ~LED        ; drive mode 001: strong. The pad stays in the analog mode
        M8C_SetBank1
        mov   reg[PRT2DM0], LED
        mov   reg[PRT2DM1], ~LED
        mov   reg[OSC_CR1], 50h         ; VC1 = 4 MHz clocks the comparator's synchroniser
        mov   reg[DBC00FN], 21h         ; a counter, clocked by row input 0
        mov   reg[DBC00IN], 1Ch
        mov   reg[DBC00OU], 40h

        mov   reg[MUX_CR2], PAD
        mov   reg[ACE00CR1], 4Fh        ; drives the comparator bus; - from the bandgap; + from mux bus 0
        mov   reg[ACE00CR2], ACE00CR2_PWR
        mov   reg[ACE_ALT_CR0], 03h     ; the comparator passes its LUT unchanged
        mov   reg[ACE_CMP_GI_EN], ACE_CMP_GI_EN_GIO4
        mov   reg[GDI_O_IN], 10h        ; GIO[4] drives GOO[4]
        mov   reg[IDAC_CR0], 03h        ; the current is on; GOO[4] discharges the bus
        M8C_SetBank0

        call  scan                      ; nobody is taken to touch the pad at power-on
        sub   A, MARGIN
        mov   [threshold], A

watch:  call  scan
        mov   [count], A
        cmp   A, [threshold]
        jc    .touched
        and   reg[PRT2DR], ~LED
        jmp   watch
.touched:
        or    reg[PRT2DR], LED
        jmp   watch

; Gives in A the oscillator's cycles in 12 ms.
scan:   mov   reg[DBC00DR1], FFh        ; while the block is off, this also loads the count
        mov   reg[DBC00CR0], DBC00CR0_ENABLE
        mov   X, 16
.outer: mov   A, 250                    ; 9 cycles a turn, at 3 MHz
.inner: dec   A
        jnz   .inner
        dec   X
        jnz   .outer
        mov   reg[DBC00CR0], 0
        mov   A, reg[DBC00DR0]          ; reading DR0 copies the count to DR2
        mov   A, reg[DBC00DR2]
        cpl   A                         ; it counts down from FFh
        ret
