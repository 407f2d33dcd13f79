version: 1
title: DAC sine
description: >-
  An interrupt steps a switched-capacitor DAC through a table, for a 488 Hz sine on P0[3].
  Zoom in to see the staircase, and the block's own output returning to analog ground in every cycle.
firmware: dac-sine.asm
chip: CY8C28445
probes: [P0.3, ASC10.out]
parts:
  - { id: meter, type: voltmeter, pin: P0.3 }
steps:
  - wait: 25ms
  # 3 MHz / 96 / 64; 2.5 V +- 1.3 V x 31 / 32
  - expect-wave: { signal: P0.3, over: 20ms, frequency: 488.28Hz, min: 1.241V, max: 3.759V }
