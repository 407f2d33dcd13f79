; chip: CY8C28445
;
; Pseudo-random sequences. A CRCPRS block is a shift register with feedback: with the right polynomial, eight bits go
; through all 255 values but zero before they repeat.
;
;   VC2 (100 kHz) -> DBC00 (PRS) -> P0[0], noise, and P0[1], a pulse at each repeat to trigger on
;   VC3 (400 Hz) -> DBC01 (divides by 25) -> DCC02 (PRS) -> P0[2], the same noise slowed down to a candle's flicker

OUTPUTS:        equ   07h
POLYNOMIAL:     equ   B8h               ; x^8 + x^6 + x^5 + x^4 + 1
SEED:           equ   01h
FLICKER_DIVIDER: equ  25

        area  vectors (ROM, ABS)
        org   0
        ljmp  start

        area  text (ROM, REL)
start:
        M8C_SetBank1
        mov   reg[OSC_CR1], FEh         ; VC1 = 24 MHz / 16, VC2 = VC1 / 15
        mov   reg[OSC_CR4], 02h         ; VC3 = VC2 / 250
        mov   reg[OSC_CR3], 250 - 1

        mov   reg[DBC00FN], 22h         ; CRCPRS; the auxiliary output is high while it holds the seed
        mov   reg[DBC00IN], 06h         ; no data to mix in, clocked by VC2
        mov   reg[DBC00OU], 6Ch         ; the sequence to row output 0, the auxiliary output to row output 1

        mov   reg[DBC01FN], 31h         ; a counter
        mov   reg[DBC01IN], 11h         ; always enabled, clocked by VC3
        mov   reg[DBC01OU], 40h

        mov   reg[DCC02FN], 22h
        mov   reg[DCC02IN], 03h         ; clocked by the block before it
        mov   reg[DCC02OU], 46h         ; drives row output 2

        mov   reg[PRT0DM0], OUTPUTS     ; drive mode 001: strong
        mov   reg[PRT0DM1], ~OUTPUTS
        M8C_SetBank0
        mov   reg[PRT0DM2], ~OUTPUTS
        mov   reg[RDI0LT0], 33h
        mov   reg[RDI0LT1], 33h
        mov   reg[RDI0RO0], RDI0RO0_GOE0EN | RDI0RO0_GOE1EN
        mov   reg[RDI0RO1], RDI0RO1_GOE2EN
        mov   reg[PRT0GS], OUTPUTS

        mov   reg[DBC00DR1], POLYNOMIAL
        mov   reg[DBC00DR2], SEED
        mov   reg[DBC01DR1], FLICKER_DIVIDER - 1
        mov   reg[DBC01DR2], FLICKER_DIVIDER / 2
        mov   reg[DCC02DR1], POLYNOMIAL
        mov   reg[DCC02DR2], 9Dh        ; any seed but zero will do
        mov   reg[DBC00CR0], DBC00CR0_ENABLE
        mov   reg[DBC01CR0], DBC01CR0_ENABLE
        mov   reg[DCC02CR0], DCC02CR0_ENABLE

idle:   jmp   idle
