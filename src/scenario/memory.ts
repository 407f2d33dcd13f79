import { registerNamed, registersOf } from '../chip/catalog/registers.ts';
import type { Chip } from '../chip/chip.ts';
import { hex } from '../sim/format.ts';
import { nearest } from './nearest.ts';

export type Space = 'ram' | 'flash';

/** Of both banks together. */
const REGISTER_IDS = 0x200;

/** A live view of some of the chip's memory. Throws if it has none there. */
export function memoryAt({ cpu, part }: Chip, space: Space, address: number, length: number): Uint8Array {
  const bytes = space === 'ram' ? cpu.state.ram : cpu.flash.bytes;
  if (Number.isInteger(address) && address >= 0 && length >= 0 && address + length <= bytes.length)
    return bytes.subarray(address, address + length);
  const name = space === 'ram' ? 'RAM' : 'flash';
  throw new RangeError(
    `The ${part.name}'s ${name} runs from 0 to 0x${hex(bytes.length - 1)}, and those bytes do not fit.`,
  );
}

/** By its name, or by its address with the bank as the high byte. */
export function registerId({ part }: Chip, name: string): number {
  const id = /^\d/.test(name) ? Number(name) : registerNamed(part, name)?.id;
  if (id !== undefined && Number.isInteger(id) && id < REGISTER_IDS) return id;
  const names = registersOf(part).map((register) => register.name);
  throw new Error(`The ${part.name} has no register "${name}". The nearest is ${nearest(name, names)}.`);
}
