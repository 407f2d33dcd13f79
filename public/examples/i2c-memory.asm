; chip: CY8C28445
;
; An I2C master. Eight times a second it reads a count from a memory chip, adds one, writes it back and shows its low
; four bits on P0[0] to P0[3]. The count lives outside the PSoC, so it goes on after a reset.
;
; The I2C block stops after each byte and holds SCL low. Writing I2C0_SCR tells it what to do next.

MEMORY:         equ   50h               ; its address on the bus
WRITE:          equ   MEMORY << 1
READ:           equ   (MEMORY << 1) | 1
COUNT_AT:       equ   10h               ; in the memory
BUS_PINS:       equ   A0h               ; SDA is P1[5] and SCL is P1[7]
LEDS:           equ   0Fh

        area  variables (RAM)
count:          blk   1
stack:

        area  vectors (ROM, ABS)
        org   0
        ljmp  start

        area  text (ROM, REL)
start:
        mov   A, stack
        swap  A, SP
        mov   reg[PRT1DR], BUS_PINS
        mov   reg[PRT0DM2], ~LEDS
        M8C_SetBank1
        mov   reg[OSC_CR0], 10h         ; sleep timer at 8 Hz, CPU at 3 MHz
        mov   reg[PRT1DM0], BUS_PINS    ; drive mode 111: open drain
        mov   reg[PRT0DM0], LEDS        ; drive mode 001: strong
        mov   reg[PRT0DM1], ~LEDS
        M8C_SetBank0
        mov   reg[I2C0_CFG], I2C0_CFG_ENABLEMASTER ; 24 MHz / 256 = 93.75 kHz

wait:   tst   reg[INT_CLR0], INT_CLR0_SLEEP
        jz    wait
        M8C_ClearIntFlag INT_CLR0, INT_CLR0_SLEEP

        call  point_at_count            ; Start, A0, 10, Stop
        jnz   wait                      ; nobody answered
        call  stop

        mov   A, READ                   ; Start, A1, the count, Stop
        call  begin
        mov   reg[I2C0_SCR], 0          ; not transmitting, so receive
        call  wait_for_byte
        mov   A, reg[I2C0_DR]
        call  stop
        inc   A
        mov   [count], A
        mov   reg[PRT0DR], A

        call  point_at_count            ; Start, A0, 10, the new count, Stop
        mov   A, [count]
        call  send
        call  stop
        jmp   wait

; Begins a write. Clears Z, with the transfer ended, if the memory does not answer.
point_at_count:
        mov   A, WRITE
        call  begin
        jnz   .absent
        mov   A, COUNT_AT
        jmp   send
.absent:
        call  stop
        and   F, ~CPU_F_ZERO
        ret

; Sends a Start and the address in A. Sets Z if it is acknowledged.
begin:
        mov   reg[I2C0_DR], A
        mov   reg[I2C0_MSCR], I2C0_MSCR_STARTGEN
        jmp   wait_for_byte

; Sends A. Sets Z if it is acknowledged.
send:
        mov   reg[I2C0_DR], A
        mov   reg[I2C0_SCR], I2C0_SCR_TRANSMIT
wait_for_byte:
        tst   reg[I2C0_SCR], I2C0_SCR_BYTECOMPLETE
        jz    wait_for_byte
        tst   reg[I2C0_SCR], I2C0_SCR_LRB
        ret

; With nothing more to send and no acknowledge to give, the block ends the transfer.
stop:
        mov   reg[I2C0_SCR], 0
.busy:  tst   reg[I2C0_MSCR], I2C0_MSCR_BUSBUSY
        jnz   .busy
        ret
