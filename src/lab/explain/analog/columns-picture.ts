import type { ColumnSettings, Term } from '../../../chip/analog/settings.ts';
import { usesB } from '../../../sim/lookup-table.ts';
import type { Wiring } from '../wiring.ts';
import { hertz } from '../words.ts';
import { explainContinuous } from './continuous.ts';
import { converters, globalsFrom } from './converters.ts';
import { ownerOf, type ReadVolts, type Unit } from './meaning.ts';
import type { ColumnSetup } from './setup.ts';
import { explainSwitched, type SwitchedBlock } from './switched.ts';

/* What the analog columns view draws, as plain data. */

export interface ColumnPicture {
  readonly column: number;
  /** "VC1 ÷ 4 = 1 MHz", if any of its blocks needs a clock. */
  readonly clocking: string | null;
  /** The pin or mux bus that its input multiplexer has chosen. */
  readonly input: string;
  /** From the top. */
  readonly blocks: readonly Unit[];
  readonly analogBus: {
    readonly node: string;
    readonly drivers: readonly string[];
    readonly pin: string;
    readonly output: ColumnSettings['output'];
  };
  readonly comparatorBus: {
    /** The nets before its latch, and after its LUT. */
    readonly raw: string;
    readonly net: string;
    readonly drivers: readonly string[];
    readonly lut: number;
    /** The blocks behind the LUT's B input, if it uses that. */
    readonly others: readonly string[];
    /** The digital block that lets it through. */
    readonly gate: string | null;
    /** The globals and the digital blocks that it goes to. */
    readonly ends: readonly string[];
  };
}

export interface ColumnsPicture {
  /** Each reference and how it is made: "Vdd/2", "AGND + Vbg". */
  readonly references: readonly { readonly node: string; readonly making: string }[];
  readonly power: 'off' | 'continuous-time only' | 'on';
  readonly columns: readonly ColumnPicture[];
  readonly converters: readonly Unit[];
}

const PHASE_DIVIDER = 4;

export function columnsPicture(wiring: Wiring): ColumnsPicture {
  const { references, columns } = wiring.analog;
  const read: ReadVolts = (node) => wiring.chip.analog.findVoltage(node)?.volts ?? 0;
  const switched = columns.flatMap((column) =>
    column.switched.map((block) => ({
      ...block,
      sampleHertz: wiring.hertzOf(column.settings.clock) / PHASE_DIVIDER,
      modulator: column.settings.modulator,
    })),
  );
  const span = inWords(references.span);
  return {
    references: [
      { node: 'RefHi', making: `AGND + ${span}` },
      { node: 'AGND', making: inWords(references.ground) },
      { node: 'RefLo', making: `AGND − ${span}` },
    ].filter(() => columns.length > 0),
    power: references.switchedOn ? 'on' : references.continuousOn ? 'continuous-time only' : 'off',
    columns: columns.map((column) => columnPicture(column, switched, wiring, read)),
    converters: converters(wiring),
  };
}

function inWords({ node, times }: Term): string {
  return times === 1 ? node : times === 0.5 ? `${node}/2` : `${times}·${node}`;
}

function columnPicture(
  setup: ColumnSetup,
  switched: readonly (SwitchedBlock & { setUp: boolean })[],
  wiring: Wiring,
  read: ReadVolts,
): ColumnPicture {
  const { column, settings, continuous, clocked, comparators } = setup;
  const own = switched.filter(({ spec }) => spec.column === column);
  const block = (name: string, setUp: boolean, powered: boolean, powerRegister: string) => ({
    name,
    signal: `${name}.out`,
    state: powered ? ('on' as const) : setUp ? ('off' as const) : ('unused' as const),
    register: `${name}CR0`,
    powerRegister: name + powerRegister,
    outputs: [],
  });
  const amplifier = continuous.spec.name;
  const onBus = continuous.settings.toAnalogBus.length > 0;
  const rate = wiring.hertzOf(settings.clock) / PHASE_DIVIDER;
  const net = `ACMP${column}`;
  return {
    column,
    clocking: clocked
      ? `${ownerOf(settings.clock)} ÷ ${PHASE_DIVIDER}${rate ? ` = ${hertz(rate)}` : ', stopped'}`
      : null,
    input: settings.input,
    blocks: [
      {
        ...block(amplifier, continuous.setUp, continuous.settings.powered || onBus, 'CR2'),
        ...explainContinuous(amplifier, continuous.settings, read),
      },
      ...own.map((other) => ({
        ...block(other.spec.name, other.setUp, other.settings.powered, 'CR3'),
        ...explainSwitched(other, switched, read),
      })),
    ],
    analogBus: {
      node: `ABUS${column}`,
      drivers: [
        ...(onBus ? [amplifier] : []),
        ...own.flatMap((other) => (other.settings.toAnalogBus ? other.spec.name : [])),
      ],
      pin: settings.pin,
      output: settings.output,
    },
    comparatorBus: {
      raw: `CBUS${column}`,
      net,
      drivers: comparators,
      others: (usesB(settings.lut) && wiring.analog.columns[(column + 1) & 3]?.comparators) || [],
      lut: settings.lut,
      gate: settings.gate && ownerOf(settings.gate),
      ends: [
        ...(['comparator', 'CBUS'].includes(settings.global) ? globalsFrom(wiring, `Column${column}.global`) : []),
        ...wiring.readers(net).map(({ name }) => name),
      ],
    },
  };
}
