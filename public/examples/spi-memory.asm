; chip: CY8C28445
;
; An SPI master tests a serial RAM of the 23K256 kind. Eight times a second it writes four bytes to the next address,
; reads them back and compares them. P0[0] flips after each good round; P0[1] lights after a bad one.
;
;   DCC02 -> row output 0 -> GOO[4] -> P1[4]    MOSI
;   DCC02 -> row output 3 -> GOO[3] -> P1[3]    SCK
;   P1[5] -> GIO[5] -> row input 1 -> DCC02     MISO
;   PRT1DR -> P1[2]                             CS: the block has no select output, so the program drives it

CS:             equ   04h
SCK:            equ   08h
MOSI:           equ   10h
MISO:           equ   20h
GOOD:           equ   01h
BAD:            equ   02h
RX_FULL:        equ   08h               ; in the block's CR0
LENGTH:         equ   4

WRITE_STATUS:   equ   01h               ; the RAM's commands
WRITE:          equ   02h
READ:           equ   03h
SEQUENTIAL:     equ   41h

        area  variables (RAM)
address:        blk   1
copy:           blk   LENGTH            ; what came back
stack:

        area  vectors (ROM, ABS)
        org   0
        ljmp  start

        area  text (ROM, REL)
start:
        mov   A, stack
        swap  A, SP
        mov   [address], 0
        call  set_up
        mov   A, WRITE_STATUS
        call  select
        mov   A, SEQUENTIAL
        call  exchange
        call  deselect

wait:   tst   reg[INT_CLR0], INT_CLR0_SLEEP
        jz    wait
        M8C_ClearIntFlag INT_CLR0, INT_CLR0_SLEEP

        mov   A, WRITE
        call  begin
.write: mov   A, X
        index pattern
        call  exchange
        call  next
        jnz   .write
        call  deselect

        mov   A, READ
        call  begin
.read:  mov   A, 0                      ; the master must send something to make the clock run
        call  exchange
        mov   [X + copy], A
        call  next
        jnz   .read
        call  deselect
        add   [address], LENGTH

        mov   X, 0
.check: mov   A, X
        index pattern
        cmp   A, [X + copy]
        jnz   .bad
        call  next
        jnz   .check
        xor   reg[PRT0DR], GOOD
        jmp   wait
.bad:   or    reg[PRT0DR], BAD
        jmp   wait

; Moves X on, and sets Z after the last byte.
next:
        inc   X
        mov   A, X
        cmp   A, LENGTH
        ret

; Sends the command in A and a 16-bit address, and clears X.
begin:
        call  select
        mov   A, 0
        call  exchange
        mov   A, [address]
        mov   X, 0
        jmp   exchange

deselect:
        mov   reg[PRT1DR], CS
        ret

select:
        mov   reg[PRT1DR], 0
; Sends A, and gives in A the byte that came in meanwhile.
exchange:
        mov   reg[DCC02DR1], A
.busy:  tst   reg[DCC02CR0], RX_FULL
        jz    .busy
        mov   A, reg[DCC02DR2]
        ret

set_up:
        M8C_SetBank1
        mov   reg[OSC_CR0], 10h         ; sleep timer at 8 Hz, CPU at 3 MHz
        mov   reg[OSC_CR1], B0h         ; VC1 = 24 MHz / 12, and SCK is half of that: 1 MHz
        mov   reg[DCC02FN], 06h         ; SPI master
        mov   reg[DCC02IN], D5h         ; MISO from row input 1, clocked by VC1
        mov   reg[DCC02OU], 7Ch         ; MOSI to row output 0, SCK to row output 3
        M8C_SetBank0
        mov   reg[RDI0RI], 0Ch          ; row input 1 is GIO[5]
        mov   reg[RDI0LT0], 33h
        mov   reg[RDI0LT1], 33h
        mov   reg[RDI0RO0], RDI0RO0_GOO4EN
        mov   reg[RDI0RO1], RDI0RO1_GOO3EN

        call  deselect
        mov   reg[PRT1GS], SCK | MOSI | MISO
        mov   reg[PRT1DM2], ~(CS | SCK | MOSI | MISO) ; MISO gets drive mode 010, input; the others 001, strong
        mov   reg[PRT0DM2], ~(GOOD | BAD)
        M8C_SetBank1
        mov   reg[PRT1DM0], CS | SCK | MOSI
        mov   reg[PRT1DM1], ~(CS | SCK | MOSI)
        mov   reg[PRT0DM0], GOOD | BAD
        mov   reg[PRT0DM1], ~(GOOD | BAD)
        M8C_SetBank0
        mov   reg[DCC02CR0], DCC02CR0_ENABLE ; mode 0, most significant bit first
        ret

pattern:
        ds    "PSoC"
