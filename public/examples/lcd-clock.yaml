version: 1
title: LCD clock
description: >-
  The real-time clock wakes the CPU once a second to write the time on a character LCD.
  Zoom in on P2[4] to see each nibble go to the display.
firmware: lcd-clock.asm
chip: CY8C28445
probes: [P2.4, P2.5, P2.0, P2.1, P2.2, P2.3]
parts:
  - { id: lcd, type: lcd, port: 2 }
steps:
  - expect-lcd: { part: lcd, row: 0, column: 2, text: PSoC 1 clock, within: 100ms }
  - expect-lcd: { part: lcd, row: 1, column: 4, text: '12:59:55', within: 5ms }
  - wait: 990ms
  - expect-lcd: { part: lcd, row: 1, column: 10, decimal: [55, 55] }
  - expect-lcd: { part: lcd, row: 1, column: 4, text: '12:59:56', within: 20ms }
  - wait: 4010ms
  - expect-lcd: { part: lcd, row: 1, column: 4, text: '13:00:00' }
