version: 1
title: Knob and display
description: >-
  Turn the encoder to count up and down on a multiplexed 7-segment display.
  In slow motion you can see that only one digit is lit at a time.
firmware: encoder-display.asm
chip: CY8C28445
probes: [P1.4, P1.5, P2.0, P2.1]
parts:
  - { id: knob, type: encoder, a: P1.4, b: P1.5 }
  - id: display
    type: seven-segment
    segments: [P0.0, P0.1, P0.2, P0.3, P0.4, P0.5, P0.6]
    digits: [P2.0, P2.1]
steps:
  - wait: 25ms
  - expect-wave: { signal: P2.0, over: 20ms, frequency: [255Hz, 257Hz] } # 32768 Hz / 64, shared by two digits
  - expect-display: { part: display, text: '42', within: 50ms }
  - turn: { part: knob, by: 3 }
  - expect-display: { part: display, text: '45', within: 100ms }
  - turn: { part: knob, by: -8 }
  - expect-display: { part: display, text: '37', within: 100ms }
  - turn: { part: knob, by: 70, every: 2ms }
  - expect-display: { part: display, text: '99', within: 100ms } # and no further
