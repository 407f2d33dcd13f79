import { Rig } from '../../support/rig.ts';

/** Register values that put one pin of a port in a drive mode and join it to its global. */
export function globalPin(port, bits, mode) {
  const [dm0, dm1, dm2] = [0, 1, 2].map((n) => ((mode >> n) & 1 ? bits : 0));
  const others = ~bits & 0xff;
  return {
    [`PRT${port}DM0`]: dm0,
    [`PRT${port}DM1`]: dm1 | others,
    [`PRT${port}DM2`]: dm2 | others,
    [`PRT${port}GS`]: bits,
  };
}

export const STRONG = 0b001;
export const HIGH_Z = 0b010;

/** VC1 = 24 MHz ÷ 16, VC2 = VC1, VC3 = 24 MHz ÷ 52; every LUT passes A. */
export function rigWith(registers, options = {}) {
  const luts = { RDI0LT0: 0x33, RDI0LT1: 0x33 };
  return new Rig(undefined, options).write({ OSC_CR1: 0xf0, OSC_CR3: 51, ...luts, ...registers }).run(0.001);
}

/** DBC00 divides VC2 by 256 and is high for 33 clocks: RO0, GOO4, P1[4]. */
export const PWM = {
  DBC00FN: 0x21,
  DBC00IN: 0x16,
  DBC00OU: 0x44,
  DBC00DR1: 255,
  DBC00DR2: 32,
  RDI0RO0: 0x08,
  ...globalPin(1, 0x10, STRONG),
  DBC00CR0: 1,
};

/** TX in DCC02: RO3, GOE7, P2[7]. RX in DCC03: P1[6], GIO6, RI2. */
export const UART = {
  DCC02FN: 0x0d,
  DCC02IN: 0x01,
  DCC02OU: 0x47,
  DCC03FN: 0x05,
  DCC03IN: 0xe1,
  DCC03OU: 0x40,
  RDI0RO1: 0x20,
  RDI0RI: 0x30,
  ...globalPin(2, 0x80, STRONG),
  ...globalPin(1, 0x40, HIGH_Z),
  DCC02CR0: 1,
  DCC03CR0: 1,
};
