version: 1
title: Sleep and watchdog
description: >-
  The chip sleeps, waking eight times a second to flip an LED and feed the watchdog.
  Press the button to hang the program: the watchdog resets the chip, and the alarm LED lights.
firmware: sleep-watchdog.asm
chip: CY8C28445
probes: [P0.0, P0.1, P1.4, SLPINT]
parts:
  - { id: alive, type: led, pin: P0.0 }
  - { id: alarm, type: led, pin: P0.1 }
  - { id: hang, type: button, pin: P1.4 }
steps:
  - wait: 25ms
  - expect-wave: { signal: P0.0, over: 1s, frequency: 4Hz, duty: 50% } # flipped 32768 / 4096 times a second
  - expect-pins: { P0.0: high, P0.1: low, within: 250ms }
  - wait: 1ms # the watchdog has just been fed
  - press: { part: hang }
  - wait: 20ms
  - release: { part: hang }
  - expect-wave: { signal: P0.0, over: 350ms, edges: 0 }
  - expect-pins: { P0.1: high, within: 15ms } # 3 periods are 375 ms, and then the chip boots
  - expect-wave: { signal: P0.0, over: 1s, frequency: 4Hz }
