import type { CardText } from './scene.ts';
import { LINE_HEIGHT, narrowest, textWidth, wrap } from './text.ts';

export const CARD_PADDING = 5;
const NAME_GAP = 6;

export interface CardContent {
  /** The block's own name, in small print. */
  readonly name: string;
  readonly title?: string;
  readonly facts?: readonly string[];
  readonly footnotes?: readonly string[];
  readonly warning?: string | null;
  /** The room to leave at the top right. */
  readonly reserved?: number;
}

export function leastCardWidth(content: CardContent): number {
  const { name, title = '', facts = [], footnotes = [], warning, reserved = 0 } = content;
  const widths = [narrowest([title], 'title'), narrowest(facts, 'fact'), narrowest(footnotes, 'small')];
  return 2 * CARD_PADDING + Math.max(textWidth(name, 'small') + reserved, textWidth(warning ?? '', 'fact'), ...widths);
}

/** Sets a card's text for a width. The name goes beside the title if there is room, and otherwise above it. */
export function setCard(content: CardContent, width: number): { texts: CardText[]; height: number } {
  const { name, title, facts = [], footnotes = [], warning, reserved = 0 } = content;
  const room = width - 2 * CARD_PADDING;
  const nameWidth = textWidth(name, 'small');
  const beside = title !== undefined && textWidth(title, 'title') + NAME_GAP + nameWidth + reserved <= room;
  const styled = (phrases: readonly string[], style: CardText['style']) =>
    wrap(phrases, room, style).map((text) => ({ text, style }));
  const lines = [
    ...(beside ? [] : [{ text: name, style: 'small' as const }]),
    ...styled(title ? [title] : [], 'title'),
    ...(warning ? [{ text: warning, style: 'fact' as const, warns: true }] : []),
    ...styled(facts, 'fact'),
    ...styled(footnotes, 'small'),
  ];
  const texts: CardText[] = lines.map((line, index) => ({ ...line, x: CARD_PADDING, y: LINE_HEIGHT * (index + 1) }));
  if (beside)
    texts.push({ text: name, style: 'small', x: width - CARD_PADDING - reserved - nameWidth, y: LINE_HEIGHT });
  return { texts, height: LINE_HEIGHT * lines.length + CARD_PADDING + 1 };
}
