; chip: CY8C28445
;
; Two ways to animate an LED.
;
; P0[1] blinks with no help from the CPU: two blocks, chained into a 16-bit counter, divide the 32.768 kHz clock.
; P0[0] breathes: 64 times a second the CPU gives a PWM a new width. The eye is most sensitive to dim light, so the
; width is the square of a level that goes up and down evenly.

LEDS:           equ   03h
BLINK_PERIOD:   equ   32768             ; one second
BLINK_WIDTH:    equ   8192
TOP_LEVEL:      equ   126               ; the multiplier is signed, so it stops short of 128

        area  variables (RAM)
level:          blk   1
slope:          blk   1                 ; +2 or -2
width:          blk   1

        area  vectors (ROM, ABS)
        org   0
        ljmp  start

        area  text (ROM, REL)
start:
        M8C_SetBank1
        mov   reg[OSC_CR0], 08h         ; sleep timer at 64 Hz, CPU at 3 MHz
        mov   reg[OSC_CR1], F0h         ; VC1 = 24 MHz / 16

        mov   reg[DBC00FN], 31h         ; an 8-bit counter, high while count < compare
        mov   reg[DBC00IN], 15h         ; always enabled, clocked by VC1
        mov   reg[DBC00OU], 44h         ; drives row output 0

        mov   reg[DBC01FN], 11h         ; the low byte of a counter: not the end of its chain
        mov   reg[DBC01IN], 17h         ; always enabled, clocked by CLK32K
        mov   reg[DBC01OU], 40h
        mov   reg[DCC02FN], 31h         ; the high byte
        mov   reg[DCC02IN], 37h         ; chained to the block before it
        mov   reg[DCC02OU], 45h         ; drives row output 1

        mov   reg[PRT0DM0], LEDS        ; drive mode 001: strong
        mov   reg[PRT0DM1], ~LEDS
        M8C_SetBank0
        mov   reg[PRT0DM2], ~LEDS
        mov   reg[RDI0LT0], 33h
        mov   reg[RDI0RO0], RDI0RO0_GOE0EN | RDI0RO0_GOE1EN
        mov   reg[PRT0GS], LEDS

        mov   reg[DBC00DR1], 255
        mov   reg[DBC00CR0], DBC00CR0_ENABLE
        mov   reg[DBC01DR1], <(BLINK_PERIOD - 1)
        mov   reg[DCC02DR1], >(BLINK_PERIOD - 1)
        mov   reg[DBC01DR2], <BLINK_WIDTH
        mov   reg[DCC02DR2], >BLINK_WIDTH
        mov   reg[DBC01CR0], DBC01CR0_ENABLE ; a chain is started by its lowest block

        mov   [level], 0
        mov   [slope], 2

wait:   tst   reg[INT_CLR0], INT_CLR0_SLEEP ; an interrupt is posted even while it is masked, so it can be polled
        jz    wait
        M8C_ClearIntFlag INT_CLR0, INT_CLR0_SLEEP

        mov   A, [slope]
        add   A, [level]
        mov   [level], A
        jz    turn
        cmp   A, TOP_LEVEL
        jnz   square
turn:   xor   [slope], 2 ^ -2

square: mov   reg[MUL0_X], A
        mov   reg[MUL0_Y], A
        mov   A, reg[MUL0_DH]
        mov   [width], A
        mov   A, reg[MUL0_DL]
        asl   A                         ; the top eight of the product's 14 bits
        rlc   [width]
        asl   A
        rlc   [width]
        mov   A, [width]
        mov   reg[DBC00DR2], A
        jmp   wait
