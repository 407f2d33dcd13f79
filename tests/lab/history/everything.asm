; A little of everything: a PWM with its interrupt, a UART, an amplifier, a filter, a comparator, sleep and flash writes.
wakes:      equ 0
interrupts: equ 1
sum:        equ 2

        org  0
        jmp  start
        org  0x20
        inc  [interrupts]
        reti
        org  0x7C
        inc  [wakes]
        reti

        org  0x80
start:  mov  A, 0x80
        swap A, SP
        M8C_SetBank1
        mov  reg[OSC_CR0], 0x02     ; CPU at 12 MHz, sleep timer at 512 Hz
        mov  reg[OSC_CR1], 0x37     ; VC1 6 MHz, VC2 750 kHz
        mov  reg[OSC_CR3], 51       ; VC3 for 57 692 baud
        mov  reg[PRT1DM0], 0x09
        mov  reg[PRT1DM1], 0xF6
        mov  reg[DBC00FN], 0x21     ; PWM on VC2, to row output 0
        mov  reg[DBC00IN], 0x16
        mov  reg[DBC00OU], 0x44
        mov  reg[DCC02FN], 0x0D     ; transmitter on VC3, to row output 3
        mov  reg[DCC02IN], 0x01
        mov  reg[DCC02OU], 0x47
        mov  reg[ALT_CR0], 0x33
        mov  reg[ABF_CR0], 0x08
        M8C_SetBank0
        mov  reg[PRT1DM2], 0xF6
        mov  reg[PRT1GS], 0x09
        mov  reg[PRT2DM2], 0xF9
        mov  reg[RDI0LT0], 0x33
        mov  reg[RDI0LT1], 0x33
        mov  reg[RDI0RO0], 0x04
        mov  reg[RDI0RO1], 0x40
        mov  reg[DBC00DR1], 99
        mov  reg[DBC00DR2], 30
        mov  reg[DBC00CR0], 1
        mov  reg[DCC02CR0], 1
        mov  reg[ARF_CR], 0x07
        mov  reg[ACC00CR0], 0xFD    ; follows P0[1], and drives the comparator bus
        mov  reg[ACC00CR1], 0x61
        mov  reg[ACC00CR2], 0x23
        mov  reg[ASC10CR0], 0x82    ; a leaky integrator behind it, to P0[3]
        mov  reg[ASC10CR1], 0x00
        mov  reg[ASC10CR2], 0x80
        mov  reg[ASC10CR3], 0x23
        mov  reg[INT_MSK0], INT_MSK0_SLEEP
        mov  reg[INT_MSK1], 1
        M8C_EnableGInt

round:  mov  X, 0
.work:  mov  A, reg[PRT2DR]
        add  [sum], A
        mov  A, reg[CMP_CR0]
        adc  [sum], A
        tst  reg[DCC02CR0], 0x10
        jz   .next
        mov  A, [sum]
        mov  reg[DCC02DR1], A
.next:  dec  X
        jnz  .work
        M8C_Sleep
        nop
        tst  [wakes], 7
        jnz  round
        call save
        jmp  round

; Writes the first 64 bytes of RAM to flash block 100.
save:   mov  X, SP
        mov  A, X
        add  A, 3
        mov  [0xF9], A
        mov  [0xF8], 0x3A
        mov  [0xFA], 100
        mov  [0xFB], 0
        mov  [0xFC], 10
        mov  [0xFE], 0x56
        mov  A, 2
        ssc
        ret
