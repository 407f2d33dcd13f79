; chip: CY8C28445
;
; A battery product's main loop: wake up, do the work, feed the watchdog, sleep again. The work here is to flip an LED.
;
; The button stands for a bug: it sends the program into an endless loop. Three periods of the sleep timer later the
; watchdog resets the chip, and the program, which can tell why it was reset, lights the alarm.

ALIVE:          equ   01h               ; P0[0]
ALARM:          equ   02h               ; P0[1]
BUTTON:         equ   10h               ; P1[4], to ground

        area  vectors (ROM, ABS)
        org   0
        ljmp  start

        area  text (ROM, REL)
start:
        mov   reg[PRT1DR], BUTTON
        mov   reg[PRT1DM2], ~BUTTON
        mov   reg[PRT0DM2], ~(ALIVE | ALARM)
        M8C_SetBank1
        mov   reg[OSC_CR0], 10h         ; sleep timer at 8 Hz, CPU at 3 MHz
        mov   reg[PRT1DM0], BUTTON      ; drive mode 011: pulled up
        mov   reg[PRT1IC0], BUTTON      ; interrupt mode 01: while low
        mov   reg[PRT0DM0], ALIVE | ALARM ; drive mode 001: strong
        mov   reg[PRT0DM1], ~(ALIVE | ALARM)
        M8C_SetBank0
        mov   reg[PRT1IE], BUTTON

        tst   reg[CPU_SCR0], CPU_SCR0_WDRS
        jz    .guard
        mov   reg[PRT0DR], ALARM
.guard: M8C_ClearWDTAndSleep
        M8C_EnableWatchDog              ; nothing but a power-on or XRES turns it off again

        ; An unmasked interrupt wakes the chip even with interrupts disabled, so no handlers are needed.
        M8C_EnableIntMask INT_MSK0, INT_MSK0_SLEEP | INT_MSK0_GPIO

loop:   mov   reg[INT_VC], 0            ; clears what woke us, or it would wake us again at once
        M8C_Sleep
        tst   reg[PRT1DR], BUTTON
        jz    stuck
        xor   reg[PRT0DR], ALIVE
        M8C_ClearWDT
        jmp   loop

stuck:  jmp   stuck
