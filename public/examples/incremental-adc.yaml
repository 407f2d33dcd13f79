version: 1
title: Incremental ADC
description: >-
  An integrator and a decimator measure the slider's voltage to 12 bits, and send it to the terminal in hex.
  Zoom in to see the comparator balance the integrator, cycle by cycle.
firmware: incremental-adc.asm
chip: CY8C28445
probes: [P0.1, ASC10.out, ACMP0, P2.7]
parts:
  - { id: input, type: slider, pin: P0.1, voltage: 1.875V }
  - { id: pc, type: serial, baud: 19231, fromChip: P2.7 }
steps:
  # 4096 x volts / 5
  - expect-serial: { part: pc, text: "600\r\n", within: 100ms }
  - slide: { part: input, to: 4.375V }
  - expect-serial: { part: pc, text: "E00\r\n", within: 40ms }
  - slide: { part: input, to: 1V }
  - expect-serial: { part: pc, text: "333\r\n", within: 60ms }
  - slide: { part: input, to: 5V }
  - expect-serial: { part: pc, text: "FFF\r\n", within: 60ms }
