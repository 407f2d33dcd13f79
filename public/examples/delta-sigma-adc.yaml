version: 1
title: Delta-sigma ADC
description: >-
  A second-order modulator and a decimator sample a sine 3906 times a second, and a DAC plays the results on P0[5].
  Zoom in on ACMP0 to see the density of its bits follow the input.
firmware: delta-sigma-adc.asm
chip: CY8C28445
probes: [P0.1, ACMP0, P0.5]
parts:
  - { id: signal, type: generator, pin: P0.1, frequency: 100Hz, amplitude: 0.9V, offset: 2.5V }
steps:
  - wait: 25ms
  # One step of the DAC is 78 mV
  - expect-wave: { signal: P0.5, over: 60ms, frequency: [99Hz, 101Hz], min: [1.5V, 1.7V], max: [3.3V, 3.5V] }
  - drive: { P0.1: 3.2V }
  - wait: 2ms
  - expect-memory: { ram: 0, bytes: 04 76-80 } # 4096 x 0.7 / 2.5 = 047Bh
  - drive: { P0.1: 1.8V }
  - wait: 2ms
  - expect-memory: { ram: 0, bytes: FB 80-8A }
