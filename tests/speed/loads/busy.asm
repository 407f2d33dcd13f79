; Everything at once: the CPU, twelve digital blocks, and four analog columns that sample at 1 MHz.
; It expects a 10 kHz sine on P0[1] and a steady voltage on P0[0].
        include "common.asm"

; A digital block's first register, then FN, IN and OU, then DR1, DR2 and CR0.
macro block
        or   F, 0x10
        mov  reg[@0], @1
        mov  reg[@0+1], @2
        mov  reg[@0+2], @3
        and  F, ~0x10
        mov  reg[@0+1], @4
        mov  reg[@0+2], @5
        mov  reg[@0+3], @6
endm

; Four registers in a row: an analog block, or a row's LUTs and output enables.
macro four
        mov  reg[@0], @1
        mov  reg[@0+1], @2
        mov  reg[@0+2], @3
        mov  reg[@0+3], @4
endm

        jmp  start
        org  0x24
        ljmp each_millisecond
        org  0x80
start:  set_up
        or   F, 0x10
        mov  reg[OSC_CR1], 0x53         ; VC1 is 4 MHz and VC2 1 MHz
        mov  reg[OSC_CR3], 25           ; 115 kbaud
        mov  reg[ABF_CR0], 0x1C
        mov  reg[ALT_CR0], 0x33
        mov  reg[DEC1_CR], 0x8B
        mov  reg[DEC_CR3], 0x80
        and  F, ~0x10
        mov  reg[PRT1GS], 0xFF
        four RDI0LT0, 0x33, 0x33, 0x00, 0x88
        four RDI1LT0, 0x33, 0x33, 0x44, 0x44
        four RDI2LT0, 0x33, 0x33, 0x88, 0x00

        block 0x24, 0x20, 0x35, 0x40, 0x0F, 0, 4        ; Timer16, 1 kHz
        block 0x20, 0x00, 0x05, 0x40, 0x9F, 0, 1
        block 0x28, 0x06, 0x06, 0x7E, 0, 0, 1           ; SPI master, 500 kHz
        block 0x2C, 0x31, 0x15, 0x40, 39, 10, 1         ; Counter8, 100 kHz
        block 0x30, 0x31, 0x10, 0xC0, 239, 120, 1       ; PWM8, 100 kHz
        block 0x34, 0x24, 0x00, 0xEC, 5, 0, 1           ; dead band
        block 0x38, 0x0D, 0x01, 0x46, 0, 0, 1           ; UART TX
        block 0x3C, 0x05, 0xA1, 0x47, 0, 0, 1           ; UART RX, listening to it
        block 0x44, 0x31, 0x34, 0x04, 0x5D, 0x20, 0     ; PWM16 on 48 MHz, 2 kHz
        block 0x40, 0x11, 0x14, 0x00, 0xBF, 0x00, 1
        block 0x48, 0x31, 0x13, 0x40, 9, 3, 1           ; PWM8 on that PWM
        block 0x4C, 0x22, 0x06, 0x45, 0xB8, 0x5A, 1     ; PRS8, 1 MHz

        mov  reg[ARF_CR], 0x07
        four ACC00CR3, 0, 0xFD, 0x21, 0x23              ; column 0: a buffer and a two-pole low-pass
        four ASC10CR0, 0x81, 0xA1, 0x0E, 0x2F
        four ASD20CR0, 0x8A, 0x00, 0x80, 0x23
        four ACC01CR3, 0, 0xFD, 0x21, 0x23              ; column 1: a buffer and a second-order modulator
        four ASD11CR0, 0x88, 0x00, 0x00, 0xE3
        four ASC21CR0, 0x90, 0x00, 0x40, 0xE3
        four ACC02CR3, 0, 0xFD, 0x21, 0x23              ; column 2: another low-pass
        four ASC12CR0, 0x82, 0xA2, 0x0E, 0x2F
        four ASD22CR0, 0x92, 0x00, 0x80, 0x23
        four ASD13CR0, 0x90, 0x80, 0xA0, 0x33           ; column 3: a DAC

        mov  reg[INT_MSK1], 0x02
        or   F, 1
again:  call stir
        mov  reg[DCC02DR1], 0x6C
        mov  A, reg[DCC13DR2]
        tst  reg[DCC12CR0], 0x10
        jz   again
        mov  reg[DCC12DR1], 0x35
        jmp  again

each_millisecond:
        push A
        mov  A, reg[DEC1_DH]
        xor  reg[ASD13CR0], 0x20
        pop  A
        reti

        stir_routine
