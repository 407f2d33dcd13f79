version: 1
title: Single-slope ADC
description: >-
  A type E column times how long a ramp takes to reach the slider's voltage, and that dims the LED.
  In the first milliseconds you can see the firmware trim the ramp against the bandgap.
firmware: single-slope-adc.asm
chip: CY8C28445
probes: [P0.1, ASE10.out, ACMP4, P1.4]
parts:
  - { id: input, type: slider, pin: P0.1, voltage: 2V }
  - { id: lamp, type: led, pin: P1.4 }
steps:
  # 20 mV a count, to within the one count in 65 of the calibration
  - wait: 30ms
  - expect-memory: { ram: 0, bytes: 62-66 }
  - slide: { part: input, to: 4V }
  - wait: 1ms
  - expect-memory: { ram: 0, bytes: C4-CC }
  - expect-wave: { signal: P1.4, over: 2ms, duty: [76.5%, 79.7%] }
