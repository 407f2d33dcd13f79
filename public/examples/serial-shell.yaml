version: 1
title: Serial shell
description: >-
  Two blocks make a UART at 115200 baud, with a small command line behind it.
  Type help, led on or uptime in the terminal, and see the bytes in the waveforms.
firmware: serial-shell.asm
chip: CY8C28445
probes: [P2.7, P1.6, P0.0]
parts:
  - { id: pc, type: serial, baud: 115200, fromChip: P2.7, toChip: P1.6 }
  - { id: led, type: led, pin: P0.0 }
steps:
  - expect-serial: { part: pc, text: "Type help and press Enter.\r\n> ", within: 50ms }
  - send: { part: pc, text: "help\r" }
  - expect-serial: { part: pc, text: "help\r\nCommands: help, led on, led off, uptime\r\n> ", within: 10ms }
  - send: { part: pc, text: "led ox\bn\r" } # with a slip, and a backspace
  - expect-serial: { part: pc, text: "The LED is on.\r\n> ", within: 10ms }
  - expect-pins: { P0.0: high }
  - send: { part: pc, text: "led off\rdance\r" } # the second line waits in the ring buffer
  - expect-serial: { part: pc, text: "The LED is off.\r\n> dance\r\nUnknown command.", within: 10ms }
  - expect-pins: { P0.0: low }
  - wait: 2s
  - send: { part: pc, text: "uptime\r" }
  - expect-serial: { part: pc, text: '0002h seconds', within: 10ms }
