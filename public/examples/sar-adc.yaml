version: 1
title: SAR ADC dimmer
description: >-
  The 10-bit SAR ADC reads a potentiometer once in every period of a PWM, and sets its width.
  Turn the knob to dim the LED.
firmware: sar-adc.asm
chip: CY8C28445
probes: [P0.7, SAR.trigger, P1.4]
parts:
  - { id: knob, type: potentiometer, pin: P0.7, position: 26% }
  - { id: lamp, type: led, pin: P1.4 }
steps:
  - wait: 25ms
  - expect-memory: { ram: 0, bytes: 42 02 } # 1024 x 0.26 = 266 = 4 x 42h + 2
  - expect-wave: { signal: P1.4, over: 2ms, frequency: 5859.375Hz, duty: 25.8% }
  - slide: { part: knob, to: 80% }
  - wait: 1ms
  - expect-memory: { ram: 0, bytes: CC 03 } # 819
  - expect-wave: { signal: P1.4, over: 2ms, duty: 79.7% }
