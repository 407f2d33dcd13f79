version: 1
title: Switch and LED
description: >-
  The LED on P1[0] follows P0[0]: hold the button, or click the pin.
  An interrupt from the sleep timer flashes a second LED all the while.
firmware: switch-follower.asm
chip: CY8C28445
probes: [P0.0, P1.0, P2.0]
parts:
  - { id: button, type: button, pin: P0.0, to: vdd, pull: false }
  - { id: led, type: led, pin: P1.0 }
  - { id: heartbeat, type: led, pin: P2.0 }
steps:
  - wait: 25ms
  - expect-pins: { P0.0: low, P1.0: low }
  - press: { part: button }
  - expect-pins: { P1.0: high, within: 12us } # at most 9 + 5 + 9 + 4 + 8 cycles of 3 MHz
  - wait: 1ms
  - release: { part: button } # the pin's pull-down takes over
  - expect-pins: { P1.0: low, within: 12us }
  - expect-memory: { ram: 0, bytes: '01' } # closings
  - expect-wave: { signal: P2.0, over: 1s, frequency: 4Hz, duty: 50% } # flipped 32768 / 4096 times a second
