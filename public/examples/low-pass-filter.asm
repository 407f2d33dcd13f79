; chip: CY8C28445
;
; A two-pole low-pass filter, made of two switched-capacitor integrators in a loop. The CPU only sets it up.
;
;   P0[1] -> ACC00 (buffer) -> ASC10 -> ASD20 -> analog bus 0 -> output buffer -> P0[3]
;                                ^--------'
;
; Only ratios of capacitors and the sample rate fs matter. With both feedback capacitors at 32:
;
;   gain = C1 / C2        corner = fs / 2 pi x sqrt(C2 x C3) / 32        damping = C4 x C3 / (32 x sqrt(C2 x C3))
;
; So a slower clock moves the corner down and keeps the shape. Try another divider in OSC_CR1.

C1:             equ   1                 ; from the input
C2:             equ   1                 ; from the output, switched
C3:             equ   4                 ; between the integrators
C4:             equ   22                ; from the output, not switched: 1.4 is the flattest damping
F_32:           equ   80h

        area  vectors (ROM, ABS)
        org   0
        ljmp  start

        area  text (ROM, REL)
start:
        M8C_SetBank1
        mov   reg[OSC_CR1], 59h         ; VC1 = 4 MHz, VC2 = 400 kHz
        mov   reg[CLK_CR0], 01h         ; column 0 on VC2: fs = 100 kHz, for a corner at 1.02 kHz
        mov   reg[ABF_CR0], ABF_CR0_ABUF0EN
        M8C_SetBank0
        mov   reg[ARF_CR], 05h          ; all analog blocks on; AGND = Vdd / 2

        mov   reg[ACC00CR0], FDh        ; gain 1
        mov   reg[ACC00CR1], 21h        ; + from P0[1], - from the output
        mov   reg[ACC00CR2], 22h

        mov   reg[ASC10CR0], F_32 | C1
        mov   reg[ASC10CR1], A0h | C2   ; A from ACC00, C from ASD20
        mov   reg[ASC10CR2], C4
        mov   reg[ASC10CR3], 2Eh        ; integrates; B from ASD20; medium power

        mov   reg[ASD20CR0], F_32 | C3
        mov   reg[ASD20CR1], 00h        ; A from ASC10
        mov   reg[ASD20CR2], 80h        ; drives the analog bus
        mov   reg[ASD20CR3], 22h        ; integrates; medium power

idle:   jmp   idle
