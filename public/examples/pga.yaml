version: 1
title: Amplifier
description: >-
  A continuous-time block amplifies a sine four times about analog ground.
  Hold the button for a gain of 8, and watch the output clip at the rails.
firmware: pga.asm
chip: CY8C28445
probes: [P0.1, P0.3, AGND]
parts:
  - { id: signal, type: generator, pin: P0.1, frequency: 1kHz, amplitude: 0.4V, offset: 2.5V }
  - { id: boost, type: button, pin: P1.4 }
steps:
  - wait: 25ms
  - expect-wave: { signal: P0.3, over: 5ms, frequency: 1kHz, min: 0.9V, max: 4.1V } # 2.5 V +- 4 x 0.4 V
  - press: { part: boost }
  - expect-wave: { signal: P0.3, over: 5ms, min: 0V, max: 5V } # 8 x 0.4 V is more than there is room for
  - drive: { P0.1: 2.6V }
  - expect-pins: { P0.3: 3.3V }
