version: 1
title: Touch pad
description: >-
  The pad is the capacitor of a relaxation oscillator on the analog mux bus.
  Touch it: the sawtooth slows down, and the LED lights.
firmware: touch-pad.asm
chip: CY8C28445
probes: [MuxBus0, ACMP4, P2.0]
parts:
  - { id: pad, type: pad, pin: P2.1, capacitance: 10pF, finger: 2pF }
  - { id: lamp, type: led, pin: P2.0 }
steps:
  - wait: 45ms
  # 10 pF x 1.3 V / 0.156 uA is 83.3 us, and the synchroniser adds up to 1 us
  - expect-wave: { signal: ACMP4, over: 2ms, frequency: [11.85kHz, 12kHz] }
  - expect-pins: { P2.0: low }
  - touch: { part: pad }
  - expect-pins: { P2.0: high, within: 25ms }
  - expect-wave: { signal: ACMP4, over: 2ms, frequency: [9.9kHz, 10kHz] }
  - release: { part: pad }
  - expect-pins: { P2.0: low, within: 25ms }
