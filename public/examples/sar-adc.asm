; chip: CY8C28445
;
; The 10-bit SAR ADC dims an LED. It needs no analog block: it measures any pin of port 0 against Vdd in 14 of its
; clocks. Here the PWM triggers it at the same count in every period, as a motor drive would to avoid switching noise.
;
;   P0[7] -> SAR ADC -> interrupt -> DBC01's pulse width -> P1[4]

LED:            equ   10h               ; P1[4]
CHANNEL:        equ   7                 ; P0[7]

        area  variables (RAM)
result:         blk   2                 ; the top eight bits, then the other two
stack:

        area  vectors (ROM, ABS)
        org   0
        ljmp  start
        org   68h
        ljmp  converted

        area  text (ROM, REL)
start:
        mov   A, stack
        swap  A, SP

        M8C_SetBank1
        mov   reg[OSC_CR1], F0h         ; VC1 = 1.5 MHz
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

        M8C_SetBank1
        mov   reg[SADC_TSCR1], 01h      ; the low trigger watches block 1,
        mov   reg[SADC_TSCMPL], 250     ; for this count, just after a period begins
        mov   reg[SADC_TSCR0], SADC_TSCR0_CMPL_EN
        mov   reg[SADC_CR1], 09h        ; clock = 24 MHz / 12; started by the low trigger
        or    reg[SADC_CR3], SADC_CR3_LALIGN
        mov   reg[SADC_CR0], CHANNEL << 3 | SADC_CR0_ADC_EN
        M8C_SetBank0

        M8C_EnableIntMask INT_MSK3, INT_MSK3_SARADC
        M8C_EnableGInt
idle:   jmp   idle

converted:
        push  A
        mov   A, reg[SADC_DH]           ; the register with eight bits is read first
        mov   [result], A
        mov   reg[DBC01DR2], A
        mov   A, reg[SADC_DL]
        mov   [result + 1], A
        pop   A
        reti
