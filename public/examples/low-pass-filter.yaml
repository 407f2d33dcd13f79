version: 1
title: Low-pass filter
description: >-
  Two switched-capacitor integrators make a two-pole filter with its corner at 1 kHz.
  The generator sweeps from 200 Hz to 5 kHz; try a square wave or noise instead.
firmware: low-pass-filter.asm
chip: CY8C28445
probes: [P0.1, P0.3]
parts:
  - {
      id: signal,
      type: generator,
      pin: P0.1,
      shape: sweep,
      amplitude: 0.8V,
      frequency: 200Hz,
      sweepTo: 5kHz,
      sweepTime: 6s,
    }
steps:
  - drive: { P0.1: { sine: 100Hz, amplitude: 0.8V, offset: 2.5V } }
  - wait: 25ms
  - expect-wave: { signal: P0.3, over: 20ms, min: 1.7V, max: 3.3V }
  - drive: { P0.1: { sine: 1024Hz, amplitude: 0.8V, offset: 2.5V } }
  - wait: 5ms
  - expect-wave: { signal: P0.3, over: 5ms, min: 1.934V, max: 3.066V } # -3 dB
  - drive: { P0.1: { sine: 2kHz, amplitude: 0.8V, offset: 2.5V } }
  - wait: 5ms
  - expect-wave: { signal: P0.3, over: 5ms, min: 2.298V, max: 2.702V } # -12 dB an octave further
