import { perPart } from '../catalog/frozen.ts';
import type { PartSpec } from '../catalog/parts.ts';

/*
 * The analog blocks and their input multiplexers as data, by node name. The model and its picture both read this.
 *
 * Nodes: pins such as `P2[1]`; `Vdd`, `Vss`, `Vbg`, `Vtemp`, `AGND`, `RefHi`, `RefLo`; `ABUS0`; `MuxBus0`; a block's
 * `.out`; and a continuous-time block's `.amp` (the opamp's output), `.tap` and `.bottom` (of its resistor string).
 */

/** Mux entries that stand for a node which other settings choose. The decoders in settings.ts replace them. */
export const PORT = 'Port';
export const FEEDBACK = 'FB';

interface BlockSpec {
  readonly name: string;
  readonly column: number;
  /** The names of CR0 to CR3. */
  readonly registers: readonly string[];
}

export interface ContinuousSpec extends BlockSpec {
  /** By NMux, PMux and RBotMux. */
  readonly negative: readonly string[];
  readonly positive: readonly string[];
  readonly bottom: readonly string[];
  /** The other block of its instrumentation pair. */
  readonly neighbour: string;
}

export interface SwitchedSpec extends BlockSpec {
  readonly type: 'C' | 'D';
  readonly row: number;
  /** By the A mux code. A type D block has no C input. */
  readonly a: readonly string[];
  readonly c: readonly string[];
  /** By the B mux code. */
  readonly b: readonly string[];
  /** The block beside it: the type D one's C capacitor ends on the type C one's summing node. */
  readonly partner: string;
}

/** A type E column: the comparator `name`, and the integrator node `integrator`. */
export interface LimitedSpec extends Omit<BlockSpec, 'registers'> {
  readonly integrator: string;
  readonly negative: readonly string[];
  readonly positive: readonly string[];
}

interface AnalogBlocks {
  /** By column. */
  readonly continuous: readonly ContinuousSpec[];
  /** By 2 * column + row - 1. */
  readonly switched: readonly SwitchedSpec[];
  /** Columns 4 and 5. */
  readonly limited: readonly LimitedSpec[];
}

/** By column. */
export const OUTPUT_PINS: readonly string[] = Object.freeze(['P0[3]', 'P0[5]', 'P0[4]', 'P0[2]']);

// A block's name stands for its output. After a slash is what two-column parts have instead. Reserved codes give AGND.
const CONTINUOUS_INPUTS = [
  // NMux | PMux | RBotMux
  'ACC01 AGND RefLo RefHi FB ASC10 ASD11 Port | RefLo Port ACC01 AGND ASC10 ASD11 ABUS0 FB | ACC01 AGND Vss ASC10',
  'ACC00 AGND RefLo RefHi FB ASD11 ASC10 Port | ACC02/Vss Port ACC00 AGND ASD11 ASC10 ABUS1 FB | ACC00 AGND Vss ASD11',
  'ACC03 AGND RefLo RefHi FB ASC12 ASD13 Port | ACC01 Port ACC03 AGND ASC12 ASD13 ABUS2 FB | ACC03 AGND Vss ASC12',
  'ACC02 AGND RefLo RefHi FB ASD13 ASC12 Port | RefLo Port ACC02 AGND ASD13 ASC12 ABUS3 FB | ACC02 AGND Vss ASD13',
];

const SWITCHED_INPUTS = {
  // A | B | C for A codes 0-3 and 4-7
  ASC10: 'ACC00 ASD11 RefHi ASD20 ACC01 ACC00 ASD11 P2[1] | ACC00 ASD11 P2[3] ASD20 | ACC00 ASD20',
  ASD20: 'ASC10 P2[1] ASC21 ABUS0 RefHi ASD11 AGND AGND | ASD11 ASC10 |',
  ASD11: 'ACC01 ASC12/P2[2] ASC10 ASC21 RefHi ACC00 AGND AGND | ACC00 ACC01 |',
  ASC21: 'ASD11 ASD20 RefHi Vtemp ASC10 ASD20 ABUS1 ASD22/P2[2] | ASD11 ASD20 ASD22/P2[0] Vss | ASD11 ASD11',
  ASC12: 'ACC02 ASD13 RefHi ASD22 ACC03 ACC02 ASD13 ASD11 | ACC02 ASD13 ASD11 ASD22 | ACC02 ASD22',
  ASD22: 'ASC12 ASC21 ASC23 ABUS2 RefHi ASD13 AGND AGND | ASD13 ASC12 |',
  ASD13: 'ACC03 P2[2] ASC12 ASC23 RefHi ACC02 AGND AGND | ACC02 ACC03 |',
  ASC23: 'ASD13 ASD22 RefHi ABUS3 ASC12 ASD22 ABUS3 P2[2] | ASD13 ASD22 P2[0] ABUS3 | ASD13 ASD13',
};

// These columns have no AGND, so their reserved codes give Vss.
const LIMITED_INPUTS = [
  // NMux | PMux
  'ACE01 Vbg Vss MuxBus0 ACE00 ASE10 ASE11 Port | Vss Port ACE01 Vbg ASE10 ASE11 Vss MuxBus0',
  'ACE00 Vbg Vss MuxBus1 ACE01 ASE11 ASE10 Port | Vtemp Port ACE00 Vbg ASE11 ASE10 Vss MuxBus1',
];

export const analogBlocksOf = perPart((part: PartSpec): AnalogBlocks => {
  const spell = (name: string): string => (part.family === 'CY8C28xxx' ? name : name.replace('ACC', 'ACB'));
  const node = (entry: string): string => {
    const name = entry.split('/').at(part.analogColumns === 2 ? -1 : 0)!;
    return /^A[CS][CDE]\d\d$/.test(name) ? `${spell(name)}.out` : name;
  };
  const muxes = (row: string): string[][] => row.split('|').map((mux) => (mux.match(/\S+/g) ?? []).map(node));
  const registers = (name: string): string[] => [0, 1, 2, 3].map((n) => `${name}CR${n}`);
  const switched = Object.entries(SWITCHED_INPUTS);
  return {
    continuous: CONTINUOUS_INPUTS.slice(0, part.analogColumns).map((row, column) => {
      const [negative, positive, bottom] = muxes(row);
      const [name, neighbour] = [column, column ^ 1].map((n) => spell(`ACC0${n}`));
      return { name, column, registers: registers(name), negative, positive, bottom, neighbour };
    }),
    switched: switched.slice(0, 2 * part.analogColumns).map(([name, row], index) => {
      const [a, b, halves] = muxes(row);
      return {
        name,
        type: name.startsWith('ASC') ? 'C' : 'D',
        column: index >> 1,
        row: 1 + (index & 1),
        registers: registers(name),
        a,
        b,
        c: halves.flatMap((half) => [half, half, half, half]),
        partner: switched[index ^ 2][0],
      };
    }),
    limited: LIMITED_INPUTS.slice(0, part.limitedColumns).map((row, i) => {
      const [negative, positive] = muxes(row);
      return { name: `ACE0${i}`, integrator: `ASE1${i}`, column: 4 + i, negative, positive };
    }),
  };
});

/** The mux bus that a pin can join: 0, the left one, for odd pins; 1 for even pins and P0[7]. */
export function muxBusOf(pin: number): number {
  return pin & 1 && pin !== 7 ? 0 : 1;
}

/** The nodes inside the chip that are worth looking at. */
export function innerNodesOf(part: PartSpec): string[] {
  const { continuous, switched, limited } = analogBlocksOf(part);
  return [
    'Vdd',
    'Vss',
    'Vbg',
    'Vtemp',
    ...(continuous.length > 0 ? ['AGND', 'RefHi', 'RefLo'] : []),
    ...[...continuous, ...switched, ...limited].map(({ name }) => `${name}.out`),
    ...limited.map(({ integrator }) => `${integrator}.out`),
    ...continuous.map(({ column }) => `ABUS${column}`),
    ...Array.from({ length: part.muxBuses }, (_, bus) => `MuxBus${bus}`),
    ...continuous.flatMap(({ name }) => [`${name}.amp`, `${name}.tap`, `${name}.bottom`]),
  ];
}
