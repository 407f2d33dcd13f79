import { inOneLine } from '../../lab/explain/block-summary.ts';
import type { BlockPicture, RowPicture } from '../../lab/explain/rows-picture.ts';
import { spoken } from '../../lab/explain/words.ts';
import { leastCardWidth, setCard, type CardContent } from '../schematic/card.ts';
import { TAG_HEIGHT, edges, note, share, sum, tag, tagWidth, wire, type Shape } from '../schematic/scene.ts';
import { textWidth } from '../schematic/text.ts';
import { shortName } from './frame.ts';

/** A block's connection: to one of its row's lines, or else to a tag that names the net. */
interface Port {
  readonly role: string;
  /** The block's own output, or the net that it reads. */
  readonly net: string;
  readonly line: string | null;
  readonly output: boolean;
  readonly below: boolean;
}

/** Where the cards may lie, and the narrower stretch in which the row's lines can be reached. */
export interface Span {
  readonly left: number;
  readonly right: number;
  readonly firstPort: number;
  readonly lastPort: number;
}

const CARD_GAP = 5;
const STUB_ROOM = 11;
const TAG_STUB = 6;
const ROOM_FOR_STUBS = 15;

function portsOf({ inputs, outputs }: BlockPicture, row: number): Port[] {
  const ownLine = (net: string): string | null => (net.startsWith(`Row${row}.`) ? net : null);
  return [
    ...inputs.map(({ role, net }) => ({ role, net, line: ownLine(net), output: false })),
    ...outputs.map((output) => ({ ...output, output: true })),
  ].map((port) => ({ ...port, below: port.line?.includes('.out') ?? false }));
}

const tagText = ({ role, net }: Port): string => (role === 'clk' ? shortName(net) : `${role} ${shortName(net)}`);
const portWidth = (port: Port): number =>
  port.line ? STUB_ROOM + textWidth(port.role, 'small') : tagWidth(tagText(port)) + 3;

function contentOf({ names, summary }: BlockPicture): CardContent {
  const name = names.length > 1 ? `${names[0]}–${names.at(-1)!.slice(-2)}` : names[0];
  return summary ? { name, title: summary.title, facts: summary.facts, warning: summary.idle } : { name };
}

function leastWidths({ blocks, row }: RowPicture, span: Span): number[] {
  return blocks.map((block, index) => {
    const ports = portsOf(block, row);
    const sides = [true, false].map((below) => sum(ports.filter((port) => port.below === below).map(portWidth)));
    const outOfReach =
      (index === 0 ? span.firstPort - span.left : 0) + (index === blocks.length - 1 ? span.right - span.lastPort : 0);
    return Math.max(leastCardWidth(contentOf(block)), outOfReach + (ports.length ? Math.max(...sides) + 2 : -CARD_GAP));
  });
}

/** How much wider the span would have to be for the cards to fit. */
export function shortfall(row: RowPicture, span: Span): number {
  return sum(leastWidths(row, span)) + CARD_GAP * (row.blocks.length - 1) - (span.right - span.left);
}

/** A row's cards, sized for a span. Once the row knows where its lines are, `draw` joins the cards to them. */
export function planBlocks(row: RowPicture, span: Span) {
  const least = leastWidths(row, span);
  const items = row.blocks.map(({ summary }, index) => ({ least: least[index], grows: summary !== null }));
  const widths = share(span.right - span.left - CARD_GAP * (items.length - 1), items);
  const lefts = edges(span.left, widths, CARD_GAP);
  const cards = row.blocks.map((block, index) => {
    const [x, width] = [lefts[index], widths[index]];
    const [from, to] = [Math.max(x, span.firstPort), Math.min(x + width, span.lastPort)];
    const ports = [true, false].flatMap((below) => {
      const side = portsOf(block, row.row).filter((port) => port.below === below);
      const gap = Math.min(14, (to - from - sum(side.map(portWidth))) / (side.length + 1));
      return edges(from + gap, side.map(portWidth), gap).map((left, n) => ({ ...side[n], x: Math.round(left) + 6 }));
    });
    return { block, x, width, ports, ...setCard(contentOf(block), width) };
  });
  const ports = cards.flatMap((card) => card.ports);
  const height = Math.max(...cards.map((card) => card.height));
  const above = ports.filter(({ below }) => !below);
  const roomAbove = above.some(({ line }) => !line) ? TAG_HEIGHT + TAG_STUB : above.length ? ROOM_FOR_STUBS : 2;

  function draw(top: number, lineY: ReadonlyMap<string, number>): Shape[] {
    const y = top + roomAbove;
    return cards.flatMap(({ block, x, width, texts, ports }): Shape[] => [
      {
        type: 'card',
        subject: block.names[0],
        label: `${block.names.join(' and ')}: ${block.summary ? inOneLine(block.summary) : 'not set up'}`,
        faint: block.summary === null,
        idle: Boolean(block.summary?.idle),
        x,
        y,
        width,
        height,
        texts,
      },
      ...ports.flatMap((port) => portShapes(port, port.below ? y + height : y, lineY)),
    ]);
  }

  const roomBelow = ports.some(({ below }) => below) ? ROOM_FOR_STUBS - 3 : 2;
  return { height: roomAbove + height + roomBelow, ports, draw };
}

function portShapes(port: Port & { x: number }, edge: number, lineY: ReadonlyMap<string, number>): Shape[] {
  const { x, net, line, role, output, below } = port;
  if (line === null) {
    const label = `${role}: ${spoken(net)}`;
    return [
      wire({ subject: net, signal: net, arrow: true }, x + 4, edge - TAG_STUB - 1, x + 4, edge),
      tag([x - 6, edge - TAG_STUB - TAG_HEIGHT / 2], {
        subject: net,
        signal: net,
        text: tagText(port),
        label,
        look: 'net',
      }),
    ];
  }
  const y = lineY.get(line)!;
  const fields = { subject: net, signal: line, over: true, dots: [[x, y] as const] };
  return [
    output ? wire({ ...fields, towards: line }, x, edge, x, y) : wire({ ...fields, arrow: true }, x, y, x, edge),
    note([x + 5, edge + (below ? 7 : -7)], role),
  ];
}
