version: 1
title: Two PWMs
description: >-
  Two digital blocks make 5.859 kHz pulses, 25 % and 75 % wide, while the CPU idles.
  Follow them through the row and the global bus to a dim LED and a bright one.
firmware: two-pwms.asm
chip: CY8C28445
probes: [DBC00.out, DBC01.out, P1.4, P1.5]
parts:
  - { id: dim, type: led, pin: P1.4 }
  - { id: bright, type: led, pin: P1.5 }
steps:
  - wait: 25ms # the power-on reset and the boot
  # 24 MHz / 16 / 256, high for 64 and for 192 of the 256 clocks
  - expect-wave: { signal: DBC00.out, over: 2ms, frequency: 5859.375Hz, duty: 25% }
  - expect-wave: { signal: P1.4, over: 2ms, frequency: 5859.375Hz, highTime: 42.667us }
  - expect-wave: { signal: P1.5, over: 2ms, frequency: 5859.375Hz, duty: 75% }
