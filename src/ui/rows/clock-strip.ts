import type { RowsPicture } from '../../lab/explain/rows-picture.ts';
import { hertz } from '../../lab/explain/words.ts';
import { CARD_PADDING, setCard } from '../schematic/card.ts';
import { edges, sum, wire, type Shape } from '../schematic/scene.ts';
import { textWidth } from '../schematic/text.ts';
import { MARGIN } from './frame.ts';

/** In this order most clocks are beside their source. */
const ORDER = ['CLK32K', 'CPU', 'SYSCLK', 'VC1', 'VC2', 'VC3', 'SYSCLKX2'];
const TOP = 10;
const CARD_HEIGHT = 32;
const HEADING_GAP = 9;
const DETOUR = 6;
const LEAST_GAP = 11;
export const CLOCK_STRIP_HEIGHT = TOP + CARD_HEIGHT + DETOUR + 4;

type Clocks = RowsPicture['clocks'];

function cardsOf(clocks: Clocks) {
  return ORDER.map((name) => {
    const clock = clocks.find((other) => other.name === name)!;
    const content = { name: clock.making, title: name, facts: [clock.hertz ? hertz(clock.hertz) : 'off'] };
    const heading = textWidth(name, 'title') + HEADING_GAP + textWidth(clock.making, 'small');
    return { clock, content, width: 2 * CARD_PADDING + Math.max(heading, textWidth(content.facts[0], 'fact')) };
  });
}

export function leastClockStripWidth(clocks: Clocks): number {
  return sum(cardsOf(clocks).map(({ width }) => width + LEAST_GAP)) - LEAST_GAP + 2 * MARGIN;
}

/** The clock tree, as one line of cards. */
export function clockStrip(clocks: Clocks, width: number): Shape[] {
  const cards = cardsOf(clocks);
  const widths = cards.map((card) => card.width);
  const gap = Math.floor((width - 2 * MARGIN - sum(widths)) / (cards.length - 1));
  const lefts = edges(MARGIN, widths, gap);
  const middle = (index: number): number => Math.round(lefts[index] + widths[index] / 2);

  const feed = (to: number): Shape[] => {
    const { source, name, used } = cards[to].clock;
    if (source === null) return [];
    const from = ORDER.indexOf(source);
    const fields = { subject: source, signal: source, towards: name, faint: !used };
    const [y, bottom] = [TOP + CARD_HEIGHT / 2, TOP + CARD_HEIGHT];
    if (from === to - 1) return [wire({ ...fields, arrow: true }, lefts[from] + widths[from], y, lefts[to], y)];
    if (from === to + 1) return [wire({ ...fields, arrow: true }, lefts[from], y, lefts[to] + widths[to], y)];
    const [edge, lane] = name === 'VC3' ? [TOP, TOP - DETOUR] : [bottom, bottom + DETOUR];
    return [
      wire({ ...fields, arrow: true }, middle(from), edge, middle(from), lane, middle(to), lane, middle(to), edge),
    ];
  };

  return cards.flatMap(({ clock, content }, index): Shape[] => [
    ...feed(index),
    {
      type: 'card',
      subject: clock.name,
      label: `${clock.name}, ${[clock.source, clock.making].join(' ').trim()}, ${content.facts[0]}`,
      faint: !clock.used,
      x: lefts[index],
      y: TOP,
      width: widths[index],
      ...setCard(content, widths[index]),
    },
  ]);
}
