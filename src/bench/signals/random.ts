/** The nth number, from 0 up to 1, of the sequence that a seed stands for. It has no state, so any one is at hand. */
export function randomAt(seed: number, index: number): number {
  let bits = mix(mix(seed + Math.floor(index / 2 ** 32)) + index);
  bits = mix(bits ^ seed);
  return bits / 2 ** 32;
}

/** Multiplications and shifts that spread each bit over the whole word. */
function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
