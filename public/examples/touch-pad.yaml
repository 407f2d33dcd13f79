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
  - wait: 30ms
  # 10 pF x 1.3 V / 0.624 uA is 20.8 us, and the synchroniser adds up to 1 us
  - expect-wave: { signal: ACMP4, over: 2ms, frequency: [45.7kHz, 48kHz] }
  - expect-pins: { P2.0: low }
  - touch: { part: pad }
  - expect-pins: { P2.0: high, within: 7ms }
  - expect-wave: { signal: ACMP4, over: 2ms, frequency: [38.4kHz, 40kHz] }
  - release: { part: pad }
  - expect-pins: { P2.0: low, within: 7ms }
