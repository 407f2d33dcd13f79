version: 1
title: Motor drive with dead band
description: >-
  A 20 kHz PWM is split into two gate signals that are never high together, and ramps up to 60 %.
  Zoom in to see the 1 µs gaps, and press the fault button to kill both in hardware.
firmware: motor-drive.asm
chip: CY8C28445
probes: [DBC00.out, P0.0, P0.1, P1.4]
parts:
  - { id: high-side, type: led, pin: P0.0 }
  - { id: low-side, type: led, pin: P0.1 }
  - { id: fault, type: button, pin: P1.4, to: vdd }
steps:
  - wait: 1.6s # 100 steps at 64 Hz
  # Of 200 clocks at 4 MHz, each phase loses 4: (120 - 4) / 200 and (80 - 4) / 200.
  - expect-wave: { signal: P0.0, over: 1ms, frequency: 20kHz, highTime: 29us }
  - expect-wave: { signal: P0.1, over: 1ms, frequency: 20kHz, highTime: 19us }
  - expect-pins: { P0.0: high, P0.1: low, within: 50us }
  - press: { part: fault }
  - expect-pins: { P0.0: low, P0.1: low, within: 100ns } # two clocks of the synchroniser
  - expect-wave: { signal: P0.1, over: 1ms, edges: 0 }
  - release: { part: fault }
  - wait: 100us
  - expect-wave: { signal: P0.0, over: 1ms, duty: [7.9%, 8.6%] } # (20 - 4) / 200, or one step more
