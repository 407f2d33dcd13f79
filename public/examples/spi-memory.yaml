version: 1
title: SPI memory
description: >-
  An SPI master writes four bytes to a serial RAM and reads them back, flipping an LED after each good round.
  The waveforms decode both directions. Take the RAM off the bench, and the other LED lights.
firmware: spi-memory.asm
chip: CY8C28445
probes: [P1.2, P1.3, P1.4, P1.5]
parts:
  - { id: ram, type: spi-memory, cs: P1.2, sck: P1.3, mosi: P1.4, miso: P1.5 }
  - { id: cs-idle, type: pull-up, pin: P1.2 }
  - { id: miso-idle, type: pull-up, pin: P1.5 }
  - { id: good, type: led, pin: P0.0 }
  - { id: bad, type: led, pin: P0.1 }
steps:
  - expect-written: { part: ram, bytes: '01 41', within: 25ms }
  - expect-written: { part: ram, bytes: '02 00 00 50 53 6F 43', within: 130ms } # write "PSoC" at 0
  - expect-written: { part: ram, bytes: '03 00 00', within: 1ms }
  - expect-wave: { signal: P1.3, over: 100us, highTime: 500ns } # 24 MHz / 12 / 2
  - expect-pins: { P0.0: high, P0.1: low, within: 1ms }
  - expect-memory: { ram: 1, bytes: '50 53 6F 43' }
  - expect-written: { part: ram, bytes: '02 00 04 50', within: 126ms }
  - expect-wave: { signal: P0.0, over: 600ms, frequency: [3.99Hz, 4.01Hz] }
  - expect-pins: { P0.1: low }
