import { blockName } from '../catalog/blocks.ts';
import { perPart } from '../catalog/frozen.ts';
import type { PartSpec } from '../catalog/parts.ts';
import { bondedPins, pinName } from '../catalog/pins.ts';
import { registerNamed } from '../catalog/registers.ts';
import { HIGH_Z } from '../io/drive-modes.ts';

/* The digital system's switches and multiplexers as data, by net name. The model and its picture both read this. */

/** Holds while `register & mask` is `value`. */
export interface Condition {
  readonly register: string;
  readonly mask: number;
  readonly value: number;
}

/** A switch: one net drives another while all of `when` hold, and `unless` does not. */
export interface Link {
  readonly from: string;
  readonly to: string;
  readonly when: readonly Condition[];
  readonly unless?: Condition;
}

const FOUR = [0, 1, 2, 3];
const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];
/** By bit of OSC_GO_EN. */
const CLOCKS_TO_GLOBALS = ['CLK32K', 'CLK24M', 'SYSCLK', 'SYSCLKX2', 'VC1', 'VC2', 'VC3', 'SLPINT'];
const BCEN_BIT = 6;
const SPI_SLAVE = 0b1110;

const bits = (register: string, low: number, width: number, value: number): Condition => ({
  register,
  mask: ((1 << width) - 1) << low,
  value: value << low,
});
const bit = (register: string, n: number, value = 1): Condition => bits(register, n, 1, value);
const link = (from: string, to: string, ...when: Condition[]): Link => ({ from, to, when });
const rowNets = (row: number, kind: 'in' | 'out'): string[] => FOUR.map((n) => `Row${row}.${kind}${n}`);
const comparators = FOUR.map((column) => `ACMP${column}`);

/** The four globals of one direction that row line `n` can reach, in the order of their codes. */
function globalsOfLine(direction: 'GI' | 'GO', n: number): string[] {
  return [`${direction}E${n}`, `${direction}E${n + 4}`, `${direction}O${n}`, `${direction}O${n + 4}`];
}

export interface BlockSources {
  /** By IN[3:0], IN[7:4] and CR0[7:4]. */
  readonly clock: readonly string[];
  readonly data: readonly string[];
  readonly kill: readonly string[];
  /** The primary output of the block before. */
  readonly previous: string;
}

export function isClosed({ when, unless }: Link, read: (register: string) => number): boolean {
  const holds = ({ register, mask, value }: Condition): boolean => (read(register) & mask) === value;
  return when.every(holds) && !(unless && holds(unless));
}

export function blockSources(part: PartSpec, index: number): BlockSources {
  const row = index >> 2;
  const [inputs, outputs, broadcast] = [rowNets(row, 'in'), rowNets(row, 'out'), `Row${row}.bc`];
  const previous = index === 0 ? 'LOW' : `${blockName(part, index - 1)}.out`;
  return {
    clock: ['LOW', 'VC3', broadcast, previous, 'SYSCLKX2', 'VC1', 'VC2', 'CLK32K', ...outputs, ...inputs],
    data: ['LOW', 'HIGH', broadcast, previous, ...comparators, ...outputs, ...inputs],
    kill: ['LOW', 'HIGH', broadcast, 'VC3', ...inputs, ...outputs, ...comparators],
    previous,
  };
}

/**
 * Every switch that this part has. Between the links, `RowN.selectM` passes the synchroniser to become `RowN.inM`, and
 * the LUTs make `RowN.lutM`. A global output reaches a pin through its port.
 */
export const linksOf = perPart((part: PartSpec): readonly Link[] => {
  const rows = FOUR.slice(0, part.digitalRows);
  const all = [
    ...pinLinks(part),
    ...globalLinks(part),
    ...rows.flatMap((row) => rowLinks(part, row)),
    ...analogLinks(part),
  ];
  return all.filter(({ when }) => when.every(({ register }) => registerNamed(part, register)));
});

function pinLinks(part: PartSpec): Link[] {
  return bondedPins(part).map((pin) => {
    const [port, n] = [pin >> 3, pin & 7];
    const highZ = [0, 1, 2].map((k) => bit(`PRT${port}DM${k}`, n, (HIGH_Z >> k) & 1));
    return link(pinName(pin), `GI${port & 1 ? 'O' : 'E'}${n}`, bit(`PRT${port}GS`, n), ...highZ);
  });
}

function globalLinks(part: PartSpec): Link[] {
  const joins = ['E', 'O'].flatMap((side) => [
    { register: `GDI_${side}_IN`, from: `GI${side}`, to: `GO${side}` },
    { register: `GDI_${side}_OU`, from: `GO${side}`, to: `GI${side}` },
  ]);
  return EIGHT.flatMap((n) => [
    link(CLOCKS_TO_GLOBALS[n], `GOE${n}`, bit('OSC_GO_EN', n)),
    ...joins.flatMap(({ register, from, to }) =>
      part.extendedBlocks
        ? [0, 1].map((shift) =>
            link(from + ((n - shift) & 7), to + n, bit(register, n), bit(`${register}_CR`, n, shift)),
          )
        : [link(from + n, to + n, bit(register, n))],
    ),
  ]);
}

function rowLinks(part: PartSpec, row: number): Link[] {
  const blocks = FOUR.map((position) => blockName(part, 4 * row + position));
  const lines = FOUR.flatMap((n) => [
    ...globalsOfLine('GI', n).map((from, code) =>
      link(from, `Row${row}.select${n}`, bits(`RDI${row}RI`, 2 * n, 2, code)),
    ),
    ...globalsOfLine('GO', n).map((to, k) =>
      link(`Row${row}.lut${n}`, to, bit(`RDI${row}RO${n >> 1}`, 4 * (n & 1) + k)),
    ),
    ...blocks.flatMap((block, position) => [
      link(`${block}.out`, `Row${row}.out${n}`, bit(`${block}OU`, 2), bits(`${block}OU`, 0, 2, n)),
      {
        ...link(`${block}.aux`, `Row${row}.out${n}`, bit(`${block}OU`, 5), bits(`${block}OU`, 3, 2, n)),
        // An SPI slave uses those bits to choose its select input.
        unless: position >= 2 ? bits(`${block}FN`, 0, 4, SPI_SLAVE) : undefined,
      },
    ]),
  ]);
  const noBlockBroadcasts = blocks.map((block) => bit(`${block}FN`, BCEN_BIT, 0));
  const broadcasts = [
    ...blocks.map((block) => link(`${block}.out`, `Row${row}.bc`, bit(`${block}FN`, BCEN_BIT))),
    ...FOUR.filter((other) => other !== row).map((other) =>
      link(
        other < part.digitalRows ? `Row${other}.bc` : 'HIGH',
        `Row${row}.bc`,
        bits(`RDI${row}IS`, 4, 2, other),
        ...noBlockBroadcasts,
      ),
    ),
  ];
  return [...lines, ...broadcasts];
}

/** `ColumnN.global` is the signal that a column's SEL field has chosen. */
function analogLinks(part: PartSpec): Link[] {
  const pair = (from: string, to: string, register: string, nibble: number, first: number): Link[] =>
    [0, 1].map((k) => link(from, to + (first + 4 * k), bit(register, 4 * nibble + 2 + k)));
  return [
    ...FOUR.slice(0, part.analogColumns).flatMap((c) =>
      pair(`Column${c}.global`, 'GOO', c < 2 ? 'CMP_GO_EN' : 'CMP_GO_EN1', c & 1, c),
    ),
    ...[0, 1].flatMap((c) => pair(`Column${4 + c}.global`, 'GIO', 'ACE_CMP_GI_EN', c, c)),
    ...(part.extendedBlocks ? FOUR : []).flatMap((x) =>
      [0, 1].map((k) => link(`DEC${x}.data`, `GOO${2 * x + k}`, bit(`DEC${x}_CR0`, 5 + k))),
    ),
    link('MuxBus0.clock', 'GOO6', bit('IDAC_CR0', 6)),
    link('MuxBus1.clock', 'GOO7', bit('IDAC_CR1', 6)),
  ];
}
