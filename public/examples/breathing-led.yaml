version: 1
title: Blink and breathe
description: >-
  A 16-bit counter blinks one LED by itself, while the CPU sweeps a PWM's width to make another breathe.
  Watch the duty of P0[0] rise and fall every two seconds.
firmware: breathing-led.asm
chip: CY8C28445
probes: [P0.0, P0.1]
parts:
  - { id: breathing, type: led, pin: P0.0 }
  - { id: blinking, type: led, pin: P0.1 }
steps:
  - wait: 25ms
  - expect-memory: { ram: 0, bytes: '40', within: 520ms } # level 64, after 32 steps
  - wait: 1ms
  - expect-wave: { signal: P0.0, over: 5ms, frequency: 5859.375Hz, duty: 25% } # 64 * 64 / 64 of 256
  - expect-memory: { ram: 0, bytes: '7E', within: 490ms } # the top, 31 steps on
  - wait: 1ms
  - expect-wave: { signal: P0.0, over: 5ms, duty: 96.875% } # 126 * 126 / 64 = 248 of 256
  - expect-memory: { ram: 0, bytes: '00', within: 990ms }
  - wait: 1ms
  - expect-wave: { signal: P0.0, over: 5ms, edges: 0, max: 0V }
  - expect-wave: { signal: P0.1, over: 2s, frequency: 1Hz, highTime: 250ms }
