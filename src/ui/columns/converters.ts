import type { Unit } from '../../lab/explain/analog/meaning.ts';
import { leastCardWidth, setCard } from '../schematic/card.ts';
import { TAG_HEIGHT, note, wire, type Shape } from '../schematic/scene.ts';
import { textWidth } from '../schematic/text.ts';
import { MARGIN, aligned, contentOf, isUsed, nodeTag, unitCard } from './units.ts';

const CELL_WIDTH = 300;
const CELL_GAP = 14;
const PITCH = TAG_HEIGHT + 3;
const LINK = 12;
const ROW_GAP = 6;
const UNUSED = 'Not in use';

interface Drawn {
  shapes: Shape[];
  bottom: number;
}

/** Decimators, type E columns, mux buses and the SAR ADC: those in use with their inputs and outputs, then the rest. */
export function drawConverters(units: readonly Unit[], top: number, width: number): Drawn {
  const used = units.filter(isUsed);
  const room = width - 2 * MARGIN + CELL_GAP;
  const across = Math.max(1, Math.floor(room / (Math.max(CELL_WIDTH, ...used.map(leastWidth)) + CELL_GAP)));
  const pitch = Math.floor(room / across);
  const shapes: Shape[] = [];
  let y = top + ROW_GAP;
  for (let first = 0; first < used.length; first += across) {
    const cells = used
      .slice(first, first + across)
      .map((unit, n) => strip(unit, MARGIN + n * pitch, y, pitch - CELL_GAP));
    shapes.push(...cells.flatMap((cell) => cell.shapes));
    y = Math.max(...cells.map(({ bottom }) => bottom)) + ROW_GAP;
  }
  const rest = unusedCards(
    units.filter((unit) => !isUsed(unit)),
    y,
    width,
  );
  return { shapes: [...shapes, ...rest.shapes], bottom: rest.bottom };
}

function sidesOf({ inputs, outputs }: Unit): { before: number; after: number } {
  const widths = (nodes: readonly string[]): number[] => nodes.map((node) => nodeTag([0, 0], node).width + LINK);
  const roles = Math.max(0, ...inputs.map(({ role }) => textWidth(role, 'small')));
  return {
    before: Math.max(0, ...widths(inputs.map(({ node }) => node))) + roles,
    after: Math.max(0, ...widths(outputs)),
  };
}

function leastWidth(unit: Unit): number {
  const { before, after } = sidesOf(unit);
  return before + leastCardWidth(contentOf(unit)) + after;
}

function strip(unit: Unit, left: number, top: number, width: number): Drawn {
  const { name, inputs, outputs } = unit;
  const { before, after } = sidesOf(unit);
  const content = contentOf(unit);
  const [x, right] = [left + before, left + width - after];
  const height = Math.max(setCard(content, right - x).height, PITCH * Math.max(inputs.length, outputs.length) + 2);
  const lineY = (index: number, count: number): number =>
    Math.round(top + height / 2 + PITCH * (index - (count - 1) / 2));
  const shapes = [
    unitCard(unit, content, { x, y: top, width: right - x, height }),
    ...inputs.flatMap(({ role, node }, index) => {
      const y = lineY(index, inputs.length);
      const source = nodeTag([left, y], node);
      const { subject, signal } = source;
      return [
        source,
        wire({ subject, signal, towards: name, arrow: true }, left + source.width, y, x, y),
        note([x - 8, y - 7], role, 'small', 'end'),
      ];
    }),
    ...outputs.flatMap((net, index) => {
      const y = lineY(index, outputs.length);
      const end = aligned(nodeTag([left + width, y], net), 'end');
      return [wire({ subject: net, signal: net, towards: name, arrow: true }, right, y, end.x, y), end];
    }),
  ];
  return { shapes, bottom: top + height };
}

function unusedCards(units: readonly Unit[], top: number, width: number): Drawn {
  let [x, y] = [2 * MARGIN + textWidth(UNUSED, 'small'), top];
  const height = PITCH;
  const shapes = units.map((unit) => {
    const content = contentOf(unit);
    const cardWidth = leastCardWidth(content);
    if (x + cardWidth > width - MARGIN) [x, y] = [MARGIN, y + height + MARGIN];
    const card = unitCard(unit, content, { x, y, width: cardWidth, height });
    x += cardWidth + MARGIN;
    return card;
  });
  if (units.length === 0) return { shapes, bottom: top };
  return { shapes: [note([MARGIN, top + height / 2], UNUSED), ...shapes], bottom: y + height + MARGIN };
}
