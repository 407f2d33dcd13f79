import { isPin } from '../../lab/explain/path.ts';
import type { GlobalLine, RowsPicture } from '../../lab/explain/rows-picture.ts';
import { spoken } from '../../lab/explain/words.ts';
import { LUT_WIDTH } from '../schematic/lut.ts';
import { note, tag, tagWidth, wire, type Point, type Shape } from '../schematic/scene.ts';

/** The places, from left to right, that all rows share. */
export interface Frame {
  readonly width: number;
  readonly sourceWidth: number;
  /** The left edges of the global inputs, the row lines, the LUTs, the global outputs and the output pins. */
  readonly inputBus: number;
  readonly lines: number;
  readonly luts: number;
  readonly outputBus: number;
  readonly ends: number;
}

export const MARGIN = 4;
export const GLOBAL_WIDTH = 38;
export const PITCH = 19;
const LINK = 9;
const SYNCHRONISER_ROOM = 30;

/** As short as a tag needs it: `Row1.bc` is "BC1", and a block's primary output goes by the block's name. */
export function shortName(net: string): string {
  return net
    .replace(/^Row(\d)\.bc$/, 'BC$1')
    .replace(/^Row(\d)\.lut(\d)$/, 'R$1 LUT$2')
    .replace(/^Column(\d)\.global$/, 'Col $1')
    .replace(/^MuxBus(\d)\.clock$/, 'Mux $1')
    .replace(/\.(out|data)$/, '');
}

const endWidth = (net: string): number => tagWidth(shortName(net), isPin(net) ? 'level' : undefined);

export function frameOf({ rows, globals }: RowsPicture, width: number): Frame {
  const all = [...rows.flatMap(({ inputs }) => inputs.map(({ global }) => global)), ...globals];
  const pinWidth = endWidth('P0[0]');
  const sourceWidth = Math.max(pinWidth, ...all.flatMap(({ sources }) => sources.map(endWidth)));
  const inputBus = MARGIN + sourceWidth + LINK;
  const ends = width - MARGIN - pinWidth;
  const outputBus = ends - LINK - GLOBAL_WIDTH;
  return {
    width,
    sourceWidth,
    inputBus,
    lines: inputBus + GLOBAL_WIDTH + SYNCHRONISER_ROOM,
    luts: outputBus - LINK - LUT_WIDTH,
    outputBus,
    ends,
  };
}

/** A pin, or a net that is drawn in full elsewhere. */
export function endTag(at: Point, net: string, width = endWidth(net)): Shape {
  const common = { subject: net, signal: net, text: shortName(net), label: spoken(net), width };
  return tag(at, isPin(net) ? { ...common, look: 'pin', shows: 'level' } : { ...common, look: 'net' });
}

export function globalTag(at: Point, net: string, faint: boolean): Shape {
  const label = `${net}, global ${net.startsWith('GI') ? 'input' : 'output'}`;
  return tag(at, { subject: net, signal: net, text: net, label, look: 'net', width: GLOBAL_WIDTH, faint });
}

/** Says why a global in use has nothing beside it. */
export function noPin(x: number, y: number): Shape {
  return note([x, y], 'no pin', 'small', 'middle');
}

/** What drives a global whose tag is at `x`, from `y` down. */
export function sourcesOf({ net, sources }: GlobalLine, frame: Frame, x: number, y: number): Shape[] {
  const right = MARGIN + frame.sourceWidth;
  return sources.flatMap((source, index) => {
    const from = y + index * PITCH;
    const course = index === 0 ? [x, y] : [right + 4, from, right + 4, y];
    return [
      endTag([MARGIN, from], source, frame.sourceWidth),
      wire({ subject: source, signal: source, towards: net }, right, from, ...course),
    ];
  });
}

/** What a global drives, whose tag ends at `x`, from `y` down. */
export function endsOf({ net, ends }: GlobalLine, frame: Frame, x: number, y: number): Shape[] {
  return ends.flatMap((end, index) => {
    const to = y + index * PITCH;
    const course = index === 0 ? [x, y] : [frame.ends - 5, y, frame.ends - 5, to];
    return [
      wire({ subject: net, signal: net, towards: end }, ...course, frame.ends, to),
      endTag([frame.ends, to], end, frame.width - MARGIN - frame.ends),
    ];
  });
}
