; chip: CY8C28445
;
; A single-slope ADC in type E column 4. A current charges a capacitor in a straight line, and a counter runs for as
; long as that ramp is below the input. The column's own PWM starts each ramp, and interrupts when it is over.
;
;   P0[1] -> ACE00 (comparator, against the ramp on ASE10) -> GIO[0] -> row input 0 -> enables DBC00
;
; The ramp's slope differs from chip to chip, so the start-up code measures the 1.3 V bandgap and trims the capacitor
; until a count is 20 mV. The result then sets the brightness of an LED.

LED:            equ   10h               ; P1[4]
BANDGAP_COUNT:  equ   65                ; 1.3 V / 20 mV
FROM_PIN:       equ   69h               ; ACE00CR1: drives the comparator bus; - from the ramp; + from the pin
FROM_BANDGAP:   equ   6Bh

        area  variables (RAM)
result:         blk   1
ready:          blk   1
trim:           blk   1
trial_bit:      blk   1
stack:

        area  vectors (ROM, ABS)
        org   0
        ljmp  start
        org   70h
        ljmp  converted                 ; column 4

        area  text (ROM, REL)
start:
        mov   A, stack
        swap  A, SP

        M8C_SetBank1
        mov   reg[OSC_CR1], F0h         ; VC1 = 1.5 MHz
        mov   reg[OSC_CR4], 01h         ; VC3 = VC1 / 16, so that 16 of its periods are 256 counts
        mov   reg[OSC_CR3], 16 - 1
        mov   reg[DBC00FN], 21h         ; a counter on VC1, enabled by row input 0
        mov   reg[DBC00IN], C5h
        mov   reg[DBC00OU], 40h
        mov   reg[DBC01FN], 31h         ; a PWM on VC1, to row output 0
        mov   reg[DBC01IN], 15h
        mov   reg[DBC01OU], 44h
        mov   reg[PRT1DM0], LED         ; drive mode 001: strong
        mov   reg[PRT1DM1], ~LED
        M8C_SetBank0
        mov   reg[PRT1DM2], ~LED
        mov   reg[PRT1GS], LED
        mov   reg[RDI0LT0], 03h
        mov   reg[RDI0RO0], RDI0RO0_GOO4EN
        mov   reg[DBC01DR1], 256 - 1
        mov   reg[DBC01CR0], DBC01CR0_ENABLE
        mov   reg[RDI0RI], 02h          ; row input 0 is GIO[0]
        mov   reg[DEC_CR0], 02h         ; column 4's comparator counts only while the PWM is high
        call  restart_counter

        M8C_SetBank1
        mov   reg[ACE_CLK_CR3], ACE_CLK_CR3_SYS4
        mov   reg[ACE00CR1], FROM_BANDGAP
        mov   reg[ACE00CR2], 03h        ; on, with inputs from rail to rail
        mov   reg[ACE_ALT_CR0], 03h     ; the comparator passes its LUT unchanged
        mov   reg[ACE_CMP_GI_EN], ACE_CMP_GI_EN_GIO0
        mov   reg[ACE_CMP_CR0], ACE_CMP_CR0_AINT4
        mov   reg[ACE_ADC0_CR], 25h     ; on; the PWM runs the ramp and holds the input
        mov   reg[ACE_PWM_CR], 2Fh      ; high for 16 periods of VC3 and low for 3
        M8C_SetBank0
        M8C_EnableIntMask INT_MSK3, INT_MSK3_ACOLUMN_4
        M8C_EnableGInt

        mov   [trim], 0                 ; a binary search: more trim is a smaller capacitor, and so a lower count
        mov   [trial_bit], 80h
.try:   mov   A, [trim]
        or    A, [trial_bit]
        call  set_trim
        call  measure                   ; this one began with the old trim
        call  measure
        cmp   A, BANDGAP_COUNT
        jc    .next
        mov   A, [trial_bit]
        or    [trim], A
.next:  and   F, ~FLAG_CARRY
        rrc   [trial_bit]
        jnc   .try
        mov   A, [trim]
        call  set_trim
        M8C_SetBank1
        mov   reg[ACE00CR1], FROM_PIN
        M8C_SetBank0

dim:    call  measure
        mov   reg[DBC01DR2], A
        jmp   dim

set_trim:
        M8C_SetBank1
        mov   reg[ADC0_TR], A
        M8C_SetBank0
        ret

; Waits for the next result, and gives it in A.
measure:
        mov   [ready], 0
.wait:  tst   [ready], 1
        jz    .wait
        mov   A, [result]
        ret

converted:
        push  A
        mov   A, reg[DBC00DR0]          ; reading DR0 copies the count to DR2
        mov   A, reg[DBC00DR2]
        cpl   A                         ; it counts down from FFh
        mov   [result], A
        mov   [ready], 1
        call  restart_counter
        pop   A
        reti

restart_counter:
        mov   reg[DBC00CR0], 0
        mov   reg[DBC00DR1], FFh        ; while the block is off, this also loads the count
        mov   reg[DBC00CR0], DBC00CR0_ENABLE
        ret
