version: 1
title: I2C memory
description: >-
  The I2C master keeps a count in a memory chip and shows it on four LEDs, so the count survives a reset.
  The waveforms decode each transfer.
firmware: i2c-memory.asm
chip: CY8C28445
probes: [P1.7, P1.5, P0.0, P0.1]
parts:
  - { id: memory, type: i2c-memory, sda: P1.5, scl: P1.7, address: 0x50, contents: { 0x10: '29' } }
  - { id: ones, type: led, pin: P0.0 }
  - { id: twos, type: led, pin: P0.1 }
  - { id: fours, type: led, pin: P0.2 }
  - { id: eights, type: led, pin: P0.3 }
steps:
  - expect-written: { part: memory, bytes: '10 10 2A', within: 160ms } # the pointer; the pointer again, and 29h + 1
  - expect-pins: { P0.3: high, P0.2: low, P0.1: high, P0.0: low }
  - expect-written: { part: memory, bytes: '10 10 2B', within: 126ms }
  - wait: 1ms
  - reset: xres
  - expect-written: { part: memory, bytes: '10 10 2C', within: 140ms }
  - expect-memory: { ram: 0, bytes: '2C' }
