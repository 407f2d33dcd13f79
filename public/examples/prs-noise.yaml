version: 1
title: Pseudo-random noise
description: >-
  A shift register with feedback makes noise on P0[0], and a slower one makes an LED flicker like a candle.
  Trigger on P0[1] and the noise stands still: it repeats every 255 bits.
firmware: prs-noise.asm
chip: CY8C28445
probes: [P0.0, P0.1, DBC01.out, P0.2]
parts:
  - { id: candle, type: led, pin: P0.2 }
steps:
  - wait: 25ms
  - expect-wave: { signal: P0.1, over: 10ms, frequency: 392.157Hz, highTime: 10us } # 100 kHz / 255
  - expect-wave: { signal: P0.0, over: 2550us, edges: 128 } # a longest sequence of 8 bits has 128 runs
  - expect-wave: { signal: DBC01.out, over: 200ms, frequency: 16Hz } # 400 Hz / 25
  - expect-wave: { signal: P0.2, over: 500ms, edges: [1, 8] } # 8 bits, and no run is longer
