import type { ColumnPicture } from '../../lab/explain/analog/columns-picture.ts';
import { isReference, ownerOf, probeOf, type Unit } from '../../lab/explain/analog/meaning.ts';
import { CARD_PADDING, leastCardWidth, setCard } from '../schematic/card.ts';
import { TAG_HEIGHT, edges, note, share, sum, wire, type Box, type Shape } from '../schematic/scene.ts';
import { LINE_HEIGHT, textWidth } from '../schematic/text.ts';
import { LEAST_BUS_WIDTH, buses } from './buses.ts';
import { MARGIN, aligned, contentOf, isUsed, nodeTag, unitCard } from './units.ts';

/** To the left of each column, for its two buses and the arrows between neighbours. */
const GUTTER = 24;
const FIRST_GUTTER = 19;
const ROW_GAP = 17;
const UNUSED_WIDTH = 54;
const MOST_WIDTH = 230;
const TAG_PITCH = TAG_HEIGHT + 2;
const MUX_HEIGHT = 7;
/** The step by which arrows between the same two blocks are kept apart. */
const APART = 7;

export function isColumnUsed({ blocks, analogBus }: ColumnPicture): boolean {
  return blocks.some(isUsed) || analogBus.output !== 'off';
}

/** A block's inputs, sorted by how they are shown. */
function inputsOf(unit: Unit, column: ColumnPicture, blockNames: readonly string[]) {
  const isTop = unit === column.blocks[0];
  const roles = new Map<string, string[]>();
  for (const { role, node } of isUsed(unit) ? unit.inputs : []) roles.set(node, [...(roles.get(node) ?? []), role]);
  const all = [...roles].map(([node, names]) => ({ node, role: names.join('/') }));
  const fromMux = all.filter(({ node }) => isTop && node === column.input);
  const fromBlocks = all.filter(({ node }) => blockNames.includes(ownerOf(node)));
  const references = all.filter(({ node }) => isReference(node));
  const tagged = all.filter((input) => ![...fromMux, ...fromBlocks, ...references].includes(input));
  // A continuous-time block's description already names its references.
  const written = isTop ? (fromMux.length + fromBlocks.length > 1 ? fromBlocks : []) : [...references, ...fromBlocks];
  const footnotes = written
    .toSorted((a, b) => a.role.localeCompare(b.role))
    .map(({ role, node }) => `${role}: ${ownerOf(node)}`);
  return { takesMux: fromMux.length > 0, fromBlocks, tagged, content: contentOf(unit, footnotes) };
}

/** The regular columns, side by side: input multiplexer, three blocks, and the two buses. */
export function planArray(columns: readonly ColumnPicture[], showUnused: boolean) {
  const names = columns.flatMap(({ blocks }) => blocks.map(({ name }) => name));
  const cells = columns.map((column) => column.blocks.map((unit) => ({ unit, ...inputsOf(unit, column, names) })));
  const shown = columns.map((column) => showUnused || isColumnUsed(column));
  const least = cells.map((column, index) =>
    Math.max(shown[index] ? LEAST_BUS_WIDTH : UNUSED_WIDTH, ...column.map(({ content }) => leastCardWidth(content))),
  );
  const around = FIRST_GUTTER + GUTTER * (columns.length - 1) + MARGIN;

  function draw(top: number, width: number): { shapes: Shape[]; bottom: number } {
    const widths = columnWidths(width - around, least, shown);
    const lefts = edges(FIRST_GUTTER + Math.floor((width - around - sum(widths)) / 2), widths, GUTTER);
    const heights = [0, 1, 2].map((row) =>
      Math.max(
        ...cells.map(
          (column, c) => setCard(column[row].content, widths[c]).height + TAG_PITCH * column[row].tagged.length,
        ),
      ),
    );
    const headings = columns.map((column, c) => headingOf(column, widths[c] + GUTTER - 8));
    const inputY = top + LINE_HEIGHT * Math.max(...headings.map((lines) => lines.length)) + TAG_HEIGHT / 2 + 4;
    const tops = edges(inputY + TAG_HEIGHT / 2 + MUX_HEIGHT + 13, heights, ROW_GAP);
    const boxes = new Map(
      cells.flatMap((column, c) =>
        column.map(({ unit }, row) => [
          unit.name,
          { x: lefts[c], y: tops[row], width: widths[c], height: heights[row] },
        ]),
      ),
    );
    const outputs = columns.map((column, c) => (shown[c] ? buses(column, boxes) : { shapes: [], bottom: 0 }));
    const shapes = columns.flatMap((column, c) => [
      ...headings[c].map((text, line) =>
        note(
          [lefts[c] + widths[c] / 2 - (line > 0 || column.clocking ? 6 : 0), top + LINE_HEIGHT * line + 8],
          text,
          'small',
          'middle',
        ),
      ),
      ...multiplexer(column, boxes.get(column.blocks[0].name)!, inputY, cells[c][0].takesMux),
      ...cells[c].flatMap(({ unit, content, fromBlocks, tagged }) => {
        const box = boxes.get(unit.name)!;
        const tagY = (index: number): number => box.y + box.height - 3 - TAG_PITCH * (tagged.length - index - 0.5);
        return [
          unitCard(unit, content, box),
          ...fromBlocks.map(({ node }) => arrow(node, boxes.get(ownerOf(node))!, unit.name, box)),
          ...tagged.map(({ role, node }, index) =>
            nodeTag([box.x + CARD_PADDING - 1, tagY(index)], node, { text: `${role}: ${node}` }),
          ),
        ];
      }),
      ...outputs[c].shapes,
    ]);
    return { shapes, bottom: Math.max(tops[2] + heights[2], ...outputs.map(({ bottom }) => bottom)) + MARGIN };
  }

  return { leastWidth: columns.length ? around + sum(least) : 0, draw };
}

/** The columns in use get the room first, up to a width that still reads as a card. */
function columnWidths(total: number, least: readonly number[], shown: readonly boolean[]): number[] {
  const first = share(
    total,
    least.map((width, c) => ({ least: width, grows: shown[c] })),
  );
  const capped = first.map((width, c) => Math.max(least[c], Math.min(width, MOST_WIDTH)));
  const second = share(
    total,
    capped.map((width, c) => ({ least: width, grows: !shown[c] })),
  );
  return second.map((width, c) => Math.max(least[c], Math.min(width, MOST_WIDTH)));
}

function headingOf({ column, clocking }: ColumnPicture, width: number): string[] {
  const name = `Column ${column}`;
  if (clocking === null) return [name];
  const together = `${name} · ${clocking}`;
  return textWidth(together, 'small') <= width ? [together] : [name, clocking];
}

function multiplexer({ input, column, blocks }: ColumnPicture, box: Box, y: number, used: boolean): Shape[] {
  const x = Math.round(box.x + box.width / 2);
  const label = `${input}, chosen by column ${column}'s input multiplexer`;
  const top = y + TAG_HEIGHT / 2 + 3.5;
  const fields = { subject: input, signal: probeOf(input), towards: blocks[0].name, faint: !used, arrow: used };
  const path = `M${x - 11} ${top}h22l-5 ${MUX_HEIGHT}h-12z`;
  return [
    aligned(nodeTag([x, y], input, { faint: !used, label }), 'middle'),
    wire(fields, x, y, x, box.y),
    ...(used ? [{ type: 'outline', look: 'symbol', path, label: 'Input multiplexer' } as const] : []),
  ];
}

/** Every block input that is another block is a neighbour: beside, above, below or at a corner. */
function arrow(node: string, from: Box, towards: string, to: Box): Shape {
  const [right, down] = [Math.sign(to.x - from.x), Math.sign(to.y - from.y)];
  const fields = { subject: ownerOf(node), signal: node, towards, arrow: true, over: right !== 0 };
  const side = (box: Box, way: number): number => box.x + (way > 0 ? box.width : 0);
  const level = (box: Box, way: number): number => box.y + (way > 0 ? box.height : 0);
  if (right === 0) {
    const x = Math.round(from.x + from.width / 2) - (down > 0 ? 0 : 3 * APART);
    return wire(fields, x, level(from, down), x, level(to, -down));
  }
  if (down === 0) {
    const y = from.y + 2 * APART - right * (APART - 1);
    return wire(fields, side(from, right), y, side(to, -right), y);
  }
  const [fromInset, toInset] = [1, 2 * APART];
  return wire(
    fields,
    side(from, right) - right * fromInset,
    level(from, down),
    side(to, -right) + right * toInset,
    level(to, -down),
  );
}
