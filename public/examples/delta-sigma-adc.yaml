version: 1
title: Delta-sigma ADC
description: >-
  A second-order modulator and a decimator sample a sine 7812 times a second, and a DAC plays the results on P0[5].
  Zoom in on ACMP0 to see the density of its bits follow the input.
firmware: delta-sigma-adc.asm
chip: CY8C28445
probes: [P0.1, ACMP0, P0.5]
parts:
  - { id: signal, type: generator, pin: P0.1, frequency: 200Hz, amplitude: 1.5V, offset: 2.5V }
steps:
  - wait: 25ms
  # One step of the DAC is 78 mV
  - expect-wave: { signal: P0.5, over: 30ms, frequency: [199Hz, 201Hz], min: [0.9V, 1.1V], max: [3.9V, 4.1V] }
  - drive: { P0.1: 3.2V }
  - wait: 1ms
  - expect-memory: { ram: 0, bytes: 04 76-80 } # 4096 x 0.7 / 2.5 = 047Bh
  - drive: { P0.1: 1.8V }
  - wait: 1ms
  - expect-memory: { ram: 0, bytes: FB 80-8A }
