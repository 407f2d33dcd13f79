import { blockName } from '../catalog/blocks.ts';
import type { PartSpec } from '../catalog/parts.ts';
import { FEEDBACK, OUTPUT_PINS, PORT, type ContinuousSpec, type SwitchedSpec } from './wiring.ts';

/* Pure decoders of the references, the columns and their blocks. They name nodes as wiring.ts does, and nets. */

/** Gives a register's value by its name, and 0 for one that the part lacks. */
export type ReadRegister = (name: string) => number;

export const BANDGAP_VOLTS = 1.3;

export function bits(byte: number, low: number, width: number): number {
  return (byte >> low) & ((1 << width) - 1);
}

export function flag(byte: number, bit: number): boolean {
  return ((byte >> bit) & 1) === 1;
}

/** The primary output of the digital block with that number, which is low if the part has no such block. */
export function blockOutput(part: PartSpec, index: number): string {
  return index < 4 * part.digitalRows ? `${blockName(part, index)}.out` : 'LOW';
}

/** A node's voltage times a factor. */
export interface Term {
  readonly node: string;
  readonly times: number;
}

export interface ReferenceSettings {
  /** AGND; RefHi and RefLo lie `span` above and below it. */
  readonly ground: Term;
  readonly span: Term;
  readonly continuousOn: boolean;
  readonly switchedOn: boolean;
}

// By REF: AGND and the span.
const REFERENCES = [
  ['Vdd', 0.5, 'Vbg', 1],
  ['P2[4]', 1, 'P2[6]', 1],
  ['Vdd', 0.5, 'Vdd', 0.5],
  ['Vbg', 2, 'Vbg', 1],
  ['Vbg', 2, 'P2[6]', 1],
  ['P2[4]', 1, 'Vbg', 1],
  ['Vbg', 1, 'Vbg', 1],
  ['Vbg', 1.6, 'Vbg', 1.6],
] as const;

export function decodeReferences(read: ReadRegister): ReferenceSettings {
  const control = read('ARF_CR');
  const [ground, groundTimes, span, spanTimes] = REFERENCES[bits(control, 3, 3)];
  const continuousOn = bits(control, 0, 2) !== 0;
  return {
    ground: { node: ground, times: groundTimes },
    span: { node: span, times: spanTimes },
    continuousOn,
    switchedOn: continuousOn && flag(control, 2),
  };
}

/** The node on a column's Port input: a pin or a mux bus. */
function columnInput(column: number, read: ReadRegister): string {
  if (flag(read(column < 2 ? 'AMUX_CFG' : 'AMUX_CFG1'), 6 + (column & 1))) return `MuxBus${column & 1}`;
  const swap = flag(read(column === 0 || column === 3 ? 'AMUX_CFG1' : 'ABF_CR0'), [4, 7, 6, 5][column]);
  const mux = swap ? column ^ 1 : column;
  return `P0[${2 * bits(read('AMX_IN'), 2 * mux, 2) + 1 - (mux & 1)}]`;
}

/** The digital block's output that ICLKS (the incremental gate) or DCLKS (the decimator's latch) selects. */
export function selectedBlock(part: PartSpec, selector: 'ICLKS' | 'DCLKS', read: ReadRegister): string {
  const shift = selector === 'ICLKS' ? 3 : 0;
  const code = (bits(read('DEC_CR1'), shift, 3) << 1) | bits(read('DEC_CR0'), shift, 1);
  const row = (code & 1) + 2 * (code >> 3);
  return blockOutput(part, 4 * row + [2, 1, 0, 3][bits(code, 1, 2)]);
}

export interface ColumnSettings {
  /** The node on its Port input. */
  readonly input: string;
  /** The net that, divided by 4, makes the two phases. */
  readonly clock: string;
  /** Whether switched-capacitor blocks drive the analog bus only late in PHI2. */
  readonly sampleAndHold: boolean;
  readonly pin: string;
  /** How the analog bus reaches the pin. */
  readonly output: 'off' | 'buffer' | 'bypass';
  /** The comparator bus passes a latch (open in PHI2, or clocked by the undivided source), the gate and the LUT. */
  readonly latch: 'PHI2' | 'source' | 'bypassed';
  readonly gate: string | null;
  readonly lut: number;
  readonly interrupt: 'comparator' | 'PHI2';
  /** The net that inverts the sign of its type C block. */
  readonly modulator: string | null;
  /** What the net `ColumnN.global` carries. */
  readonly global: 'comparator' | 'PHI1' | 'PHI2' | 'source' | 'CBUS';
}

const MODULATORS = [null, 'GOE1', 'GOE0', 'Row0.bc', 'ACMP0', 'ACMP1', 'ACMP2', 'ACMP3'];
const BUFFER_BITS = [3, 5, 4, 2];

export function decodeColumn(part: PartSpec, column: number, read: ReadRegister): ColumnSettings {
  const nibble = 4 * (column & 1);
  const buffers = read('ABF_CR0');
  const latches = read('CMP_CR1');
  const globals = ['comparator', 'PHI1', 'PHI2', column < 2 ? 'source' : 'CBUS'] as const;
  return {
    input: columnInput(column, read),
    clock: columnClock(part, column, read),
    sampleAndHold: !flag(read('CLK_CR1'), 6),
    pin: OUTPUT_PINS[column],
    output: flag(buffers, BUFFER_BITS[column]) ? 'buffer' : flag(buffers, 1) ? 'bypass' : 'off',
    latch: flag(latches, 4 + column) ? 'bypassed' : column < 2 && flag(latches, column) ? 'source' : 'PHI2',
    gate: flag(read('DEC_CR0'), 4 + column) ? selectedBlock(part, 'ICLKS', read) : null,
    lut: bits(read(`ALT_CR${column >> 1}`), nibble, 4),
    interrupt: flag(read('CMP_CR0'), column) ? 'PHI2' : 'comparator',
    modulator: MODULATORS[bits(read(`AMD_CR${column & 1}`), 2 * (column & 2), 3)],
    global: globals[bits(read(column < 2 ? 'CMP_GO_EN' : 'CMP_GO_EN1'), nibble, 2)],
  };
}

function columnClock(part: PartSpec, column: number, read: ReadRegister): string {
  if (flag(read('CLK_CR3'), column)) return 'SYSCLK';
  const code = bits(read('CLK_CR0'), 2 * column, 2);
  if (code < 2) return `VC${code + 1}`;
  const shift = 3 * (code - 2);
  return blockOutput(part, bits(read('CLK_CR1'), shift, 3) + 8 * bits(read('CLK_CR2'), shift, 1));
}

export interface ContinuousSettings {
  /** Whether the opamp, or the low-power comparator in its place, works. */
  readonly powered: boolean;
  readonly lowPowerComparator: boolean;
  /** CompCap and AGND_PD. */
  readonly compensated: boolean;
  readonly groundOff: boolean;
  /** The nodes on the opamp's inputs and at the ends of the resistor string. */
  readonly positive: string;
  readonly negative: string;
  readonly top: string;
  /** In an instrumentation pair, the neighbour's `.bottom`. */
  readonly bottom: string;
  readonly instrumentation: boolean;
  /** How far up the string the tap is, from 1/48 to 1. */
  readonly tap: number;
  /** Whether the output is the opamp's and the feedback the tap's; otherwise they are the tap's and the top's. */
  readonly gain: boolean;
  readonly feedback: string;
  /** The nodes that it puts on the analog bus. */
  readonly toAnalogBus: readonly string[];
  readonly toComparatorBus: boolean;
  /** The phase in which the comparator bit passes; null if it always does. */
  readonly latch: 'PHI1' | 'PHI2' | null;
}

export function decodeContinuous(spec: ContinuousSpec, read: ReadRegister): ContinuousSettings {
  const { name, neighbour } = spec;
  const [cr0, cr1, cr2, cr3] = spec.registers.map(read);
  const gain = flag(cr0, 3);
  const tapCode = bits(cr0, 4, 4);
  const top = flag(cr3, 4) ? 'RefHi' : flag(cr0, 2) ? `${name}.amp` : 'Vdd';
  const feedback = gain ? `${name}.tap` : top;
  const input = (node: string): string =>
    node === FEEDBACK ? feedback : node === PORT ? columnInput(spec.column, read) : node;
  const positive = input(spec.positive[bits(cr1, 0, 3)]);
  const bottomCode = bits(cr0, 0, 2);
  const instrumentation = flag(cr3, 1);
  const bottom = bottomCode === 0 ? `${neighbour}.${gain ? 'amp' : 'tap'}` : spec.bottom[bottomCode];
  const lowPowerComparator = flag(cr3, 3);
  const powered = lowPowerComparator || (bits(cr2, 0, 2) !== 0 && decodeReferences(read).continuousOn);
  return {
    powered,
    lowPowerComparator,
    compensated: flag(cr2, 5),
    groundOff: flag(cr3, 5),
    positive,
    negative: input(spec.negative[bits(cr1, 3, 3)]),
    top,
    bottom: instrumentation ? `${neighbour}.bottom` : bottom,
    instrumentation,
    tap: (tapCode + 1) / (flag(cr3, 0) && tapCode < 2 ? 48 : 16),
    gain,
    feedback,
    toAnalogBus: [
      ...(flag(cr1, 7) && powered ? [`${name}.out`] : []),
      ...(flag(cr3, 2) ? [`${name}.bottom`] : []),
      ...(flag(cr2, 4) ? [[positive, 'AGND', 'RefLo', 'RefHi'][bits(cr2, 2, 2)]] : []),
    ],
    toComparatorBus: flag(cr1, 6),
    latch: flag(cr2, 6) ? (flag(cr2, 7) ? 'PHI2' : 'PHI1') : null,
  };
}

export interface SwitchedSettings {
  readonly powered: boolean;
  /** The nodes on the inputs. A type D block has no C input: its C capacitor goes from its output to its partner. */
  readonly a: string;
  readonly b: string;
  readonly c: string | null;
  /** In unit capacitors. */
  readonly aCap: number;
  readonly bCap: number;
  readonly cCap: number;
  readonly fCap: number;
  /** ASign: the A input is sampled in the second phase, and so inverted. */
  readonly negative: boolean;
  /** ClockPhase: its first phase is the column's PHI2. */
  readonly swapPhases: boolean;
  /** What the A input is measured from. With `comparator`, RefHi while CBUS is 1 and otherwise RefLo. */
  readonly reference: 'AGND' | 'RefHi' | 'RefLo' | 'comparator';
  readonly switchedB: boolean;
  readonly autoZero: boolean;
  readonly fsw1: boolean;
  readonly fsw0: boolean;
  readonly toAnalogBus: boolean;
  readonly toComparatorBus: boolean;
}

const A_REFERENCES = ['AGND', 'RefHi', 'RefLo', 'comparator'] as const;

export function decodeSwitched(spec: SwitchedSpec, read: ReadRegister): SwitchedSettings {
  const [cr0, cr1, cr2, cr3] = spec.registers.map(read);
  const typeC = spec.type === 'C';
  return {
    powered: bits(cr3, 0, 2) !== 0 && decodeReferences(read).switchedOn,
    a: spec.a[bits(cr1, 5, 3)],
    b: spec.b[bits(cr3, 2, typeC ? 2 : 1)],
    c: typeC ? spec.c[bits(cr1, 5, 3)] : null,
    aCap: bits(cr0, 0, 5),
    bCap: bits(cr1, 0, 5),
    cCap: bits(cr2, 0, 5),
    fCap: flag(cr0, 7) ? 32 : 16,
    negative: flag(cr0, 5),
    swapPhases: flag(cr0, 6),
    reference: A_REFERENCES[bits(cr3, 6, 2)],
    switchedB: typeC || flag(cr3, 3),
    autoZero: flag(cr2, 5),
    fsw1: flag(cr3, 5),
    fsw0: flag(cr3, 4),
    toAnalogBus: flag(cr2, 7),
    toComparatorBus: flag(cr2, 6),
  };
}
