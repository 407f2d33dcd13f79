import { perPart } from './frozen.ts';
import type { PartSpec } from './parts.ts';

/** Pins are numbered port * 8 + bit. Takes P1.0, P1[0] and P1_0, in any case. */
export function parsePin(text: string): number | undefined {
  const match = /^P([0-7])(?:[._]([0-7])|\[([0-7])\])$/i.exec(text.trim());
  return match ? Number(match[1]) * 8 + Number(match[2] ?? match[3]) : undefined;
}

export function pinName(id: number): string {
  return `P${id >> 3}[${id & 7}]`;
}

/** The port pins that the package brings out, in ascending order. */
export const bondedPins = perPart((part: PartSpec): readonly number[] =>
  part.package.pins.flatMap((name) => parsePin(name) ?? []).sort((a, b) => a - b),
);
