export interface PackageSpec {
  kind: 'SSOP' | 'DIP' | 'TQFP' | 'QFN';
  /** From pin 1: 'P0[7]', 'Vss', 'XRES', 'SMP', 'NC' and so on. */
  pins: readonly string[];
  /** The true pin numbers are unknown: the ports are merely laid out in order. */
  pinoutUnknown?: true;
}

const port = (number: number, ...bits: number[]) => bits.map((bit) => `P${number}[${bit}]`);
// The odd pins of each port run down the left side, and the even pins up the right.
const odd = (...ports: number[]) => ports.flatMap((number) => port(number, 7, 5, 3, 1));
const even = (...ports: number[]) => ports.flatMap((number) => port(number, 0, 2, 4, 6));
const unconnected = (count: number) => Array<string>(count).fill('NC');

/** A square package has the same ring of pins as a two-sided one, numbered from another place. */
function startingAt(first: string, pins: string[]): string[] {
  const index = pins.indexOf(first);
  return [...pins.slice(index), ...pins.slice(0, index)];
}

const RING_44 = [...odd(0, 2, 4), 'SMP', ...odd(3, 1), 'Vss', ...even(1, 3), 'XRES', ...even(4, 2, 0), 'Vdd'];

// prettier-ignore
const RING_48 = [
  ...odd(0, 2, 4), 'SMP', ...odd(3), ...port(5, 3, 1), ...odd(1), 'Vss',
  ...even(1), ...port(5, 0, 2), ...even(3), 'XRES', ...even(4, 2, 0), 'Vdd',
];

// prettier-ignore
export const PACKAGES = {
  DIP8: { kind: 'DIP', pins: [...port(0, 5, 3), 'P1[1]', 'Vss', 'P1[0]', ...port(0, 2, 4), 'Vdd'] },
  SSOP20: { kind: 'SSOP', pins: [...odd(0), 'SMP', ...odd(1), 'Vss', ...even(1), 'XRES', ...even(0), 'Vdd'] },
  SSOP28: { kind: 'SSOP', pins: [...odd(0, 2), 'SMP', ...odd(1), 'Vss', ...even(1), 'XRES', ...even(2, 0), 'Vdd'] },
  TQFP44: { kind: 'TQFP', pins: startingAt('P2[5]', RING_44) },
  QFN48: { kind: 'QFN', pins: startingAt('P2[3]', RING_48) },
  SSOP56: {
    kind: 'SSOP',
    pins: [
      'NC', ...odd(0, 2, 4), 'OCDE', 'OCDO', 'SMP', ...odd(3), ...port(5, 3, 1),
      ...port(1, 7, 5), 'NC', ...port(1, 3, 1), 'Vss',
      'NC', 'NC', ...even(1), ...port(5, 0, 2), ...even(3), 'XRES', 'HCLK', 'CCLK', ...even(4, 2, 0), 'Vdd',
    ],
  },
  TQFP100: {
    kind: 'TQFP',
    pinoutUnknown: true,
    pins: [
      ...unconnected(4), ...odd(0, 2, 4, 6), 'SMP', ...unconnected(4),
      ...unconnected(4), ...odd(7, 3, 5, 1), 'Vss', ...unconnected(4),
      ...unconnected(4), ...even(1, 5, 3, 7), 'XRES', ...unconnected(4),
      ...unconnected(4), ...even(6, 4, 2, 0), 'Vdd', ...unconnected(4),
    ],
  },
} satisfies Record<string, PackageSpec>;
