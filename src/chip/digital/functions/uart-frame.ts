/** CR0 of both directions. */
export const PARITY_ON = 0x02;
const ODD_PARITY = 0x04;
export const CONTROL_BITS = 0x07;

export const CLOCKS_PER_BIT = 8;

export function parityBit(byte: number, cr0: number): number {
  let bits = byte ^ (byte >> 4);
  bits ^= bits >> 2;
  return ((bits ^ (bits >> 1)) & 1) ^ Number((cr0 & ODD_PARITY) !== 0);
}

/** The place of the stop bit in a frame whose start bit is 0. */
export function stopBit(cr0: number): number {
  return cr0 & PARITY_ON ? 10 : 9;
}
