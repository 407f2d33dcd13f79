import { unitInOneLine } from '../../lab/explain/analog/columns-detail.ts';
import { isReference, ownerOf, probeOf, type Unit } from '../../lab/explain/analog/meaning.ts';
import { isPin } from '../../lab/explain/path.ts';
import { setCard, type CardContent } from '../schematic/card.ts';
import { SHOWN_WIDTH, tag, type Box, type Point, type Shape, type Tag } from '../schematic/scene.ts';

export const MARGIN = 4;

export const isUsed = ({ state }: Unit): boolean => state !== 'unused';

export function contentOf(unit: Unit, footnotes: readonly string[] = []): CardContent {
  const { name, title, facts, state } = unit;
  if (!isUsed(unit)) return { name };
  return {
    name,
    title,
    facts,
    footnotes,
    warning: state === 'off' ? 'power off' : null,
    reserved: SHOWN_WIDTH.value + (unit.signal ? 4 : 14),
  };
}

export function unitCard(unit: Unit, content: CardContent, box: Box): Shape {
  return {
    type: 'card',
    subject: unit.name,
    signal: unit.signal ?? unit.name,
    label: `${unit.name}: ${unitInOneLine(unit)}`,
    faint: !isUsed(unit),
    idle: unit.state === 'off',
    linear: unit.linear,
    texts: setCard(content, box.width).texts,
    ...box,
  };
}

/** A pin, bus, reference or block's output with its voltage, or a net with its level. */
export function nodeTag(at: Point, node: string, fields: Partial<Tag> = {}): Shape & Tag {
  const name = ownerOf(node);
  const isVoltage = isPin(node) || isReference(node) || /^(ABUS|MuxBus|Vtemp|A[CS][BCDE]\d)/.test(node);
  return tag(at, {
    subject: isVoltage ? name : node,
    signal: probeOf(node),
    text: node.startsWith('Row') ? node : name,
    label: name,
    look: isPin(node) ? 'pin' : 'net',
    shows: fields.faint ? undefined : isVoltage ? 'value' : 'level',
    ...fields,
  });
}

/** The same tag, moved so that its middle or its right edge is where its left edge was. */
export function aligned<T extends Box>(shape: T, anchor: 'middle' | 'end'): T {
  return { ...shape, x: Math.round(shape.x - shape.width / (anchor === 'middle' ? 2 : 1)) };
}
