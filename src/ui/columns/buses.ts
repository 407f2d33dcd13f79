import type { ColumnPicture } from '../../lab/explain/analog/columns-picture.ts';
import { LUT_NAMES } from '../../lab/explain/words.ts';
import { LUT_SYMBOLS, LUT_WIDTH } from '../schematic/lut.ts';
import { TAG_HEIGHT, note, tag, tagWidth, wire, type Box, type Point, type Shape } from '../schematic/scene.ts';
import { LINE_HEIGHT, wrap } from '../schematic/text.ts';
import { aligned, nodeTag } from './units.ts';

export const LEAST_BUS_WIDTH = 130;
const PITCH = 21;
const BUFFER_ROOM = 16;
/** How far to the left of its column each bus runs, and how far above a card's foot it is tapped. */
const LANES = { analog: { left: 9, up: 6 }, comparator: { left: 15, up: 14 } };

/** A column's analog bus and comparator bus: down its left side from the blocks that drive them, and out at its foot. */
export function buses(column: ColumnPicture, boxes: ReadonlyMap<string, Box>): { shapes: Shape[]; bottom: number } {
  const { analogBus, comparatorBus, blocks } = column;
  const foot = boxes.get(blocks[2].name)!;
  const run = (
    drivers: readonly string[],
    bus: string,
    signal: string,
    { left, up }: typeof LANES.analog,
    y: number,
  ): Shape[] =>
    drivers.map((driver, index) => {
      const box = boxes.get(driver)!;
      const [x, from] = [foot.x - left, box.y + box.height - up];
      const dots: Point[] = index > 0 ? [[x, from]] : [];
      const fields = {
        subject: bus,
        signal,
        towards: driver,
        arrow: true,
        over: left === LANES.comparator.left,
        dots,
      };
      return wire(fields, foot.x, from, x, from, x, y, foot.x, y);
    });
  const analogY = foot.y + foot.height + 14;
  const comparatorY = analogY + PITCH;
  const facts =
    comparatorBus.drivers.length + comparatorBus.others.length ? comparatorFacts(comparatorBus, foot.width) : [];
  const factsTop = comparatorY + TAG_HEIGHT / 2;
  return {
    shapes: [
      ...run(analogBus.drivers, analogBus.node, analogBus.node, LANES.analog, analogY),
      ...analogOutput(analogBus, foot, analogY),
      ...run(comparatorBus.drivers, comparatorBus.net, comparatorBus.raw, LANES.comparator, comparatorY),
      ...comparatorOutput(comparatorBus, foot, comparatorY),
      ...facts.map((text, line) => note([foot.x, factsTop + 8 + LINE_HEIGHT * line], text)),
    ],
    bottom: factsTop + LINE_HEIGHT * facts.length,
  };
}

function analogOutput({ node, drivers, pin, output }: ColumnPicture['analogBus'], foot: Box, y: number): Shape[] {
  const right = foot.x + foot.width;
  const connected = output !== 'off';
  const faint = drivers.length === 0 && !connected;
  const pinTag = aligned(nodeTag([right, y], pin, { faint: !connected }), 'end');
  // The pin has the same voltage, so the bus can do without.
  const cramped = foot.width < tagWidth(node, 'value') + BUFFER_ROOM + pinTag.width;
  const busTag = nodeTag([foot.x, y], node, cramped && connected ? { shows: undefined } : { faint });
  const start = busTag.x + busTag.width;
  const middle = Math.round((start + pinTag.x) / 2);
  const buffer = `M${middle - 4.5} ${y - 6}l10 6l-10 6z`;
  return [
    busTag,
    pinTag,
    ...(connected ? [wire({ subject: node, signal: node, towards: pin }, start, y, pinTag.x, y)] : []),
    ...(output === 'buffer'
      ? [{ type: 'outline', look: 'symbol', path: buffer, label: 'Output buffer' } as const]
      : []),
  ];
}

function comparatorOutput({ net, drivers, lut, ends }: ColumnPicture['comparatorBus'], foot: Box, y: number): Shape[] {
  const faint = drivers.length + ends.length === 0;
  const result = aligned(nodeTag([foot.x + foot.width, y], net, { faint }), 'end');
  const label = `The LUT of ${net}: ${LUT_NAMES[lut]}`;
  return [
    tag([foot.x, y], { subject: net, text: LUT_SYMBOLS[lut], label, look: 'gate', width: LUT_WIDTH, faint }),
    wire({ subject: net, signal: net, faint }, foot.x + LUT_WIDTH, y, result.x, y),
    result,
  ];
}

function comparatorFacts({ gate, others, ends }: ColumnPicture['comparatorBus'], width: number): string[] {
  const phrases = [
    ...others.map((block) => `B: ${block}`),
    ...(gate ? [`gated by ${gate}`] : []),
    ...ends.map((end, index) => (index ? end : `to ${end}`)),
  ];
  return wrap(phrases, width, 'small');
}
