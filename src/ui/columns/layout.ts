import type { ColumnsPicture } from '../../lab/explain/analog/columns-picture.ts';
import { note, rule, sceneOf, type Scene, type Shape } from '../schematic/scene.ts';
import { textWidth } from '../schematic/text.ts';
import { isColumnUsed, planArray } from './array.ts';
import { drawConverters } from './converters.ts';
import { MARGIN, isUsed, nodeTag } from './units.ts';

const REFERENCES_HEIGHT = 24;
const LEAST_WIDTH = 600;
const POWER_NOTES = { on: '', off: 'references off', 'continuous-time only': 'SC power off' };

/** The references, the columns and the converters. If only converters are in use, they come before the columns. */
export function layOutColumns(picture: ColumnsPicture, available: number, showUnused: boolean): Scene {
  const { columns, converters } = picture;
  const array = planArray(columns, showUnused);
  const width = Math.max(available, array.leastWidth, LEAST_WIDTH);
  const sections = [
    ...(columns.length ? [(top: number) => array.draw(top, width)] : []),
    ...(converters.length ? [(top: number) => drawConverters(converters, top, width)] : []),
  ];
  if (!columns.some(isColumnUsed) && converters.some(isUsed)) sections.reverse();

  const shapes = references(picture, width);
  let y = REFERENCES_HEIGHT;
  for (const section of sections) {
    const { shapes: drawn, bottom } = section(y);
    shapes.push(rule(y, width), ...drawn);
    y = bottom;
  }
  return sceneOf(width, y, shapes);
}

function references({ references, power }: ColumnsPicture, width: number): Shape[] {
  const y = REFERENCES_HEIGHT / 2;
  const warning = references.length ? POWER_NOTES[power] : '';
  const all = [{ node: 'Vdd', making: '' }, ...references];
  const sizeOf = ({ node, making }: (typeof all)[number], explained: boolean): number =>
    nodeTag([0, 0], node).width + (explained ? textWidth(making, 'small') + 4 : 0) + 10;
  const explained =
    all.reduce((total, entry) => total + sizeOf(entry, true), textWidth(warning, 'tag')) < width - MARGIN;
  let x = MARGIN;
  const shapes = all.flatMap((entry) => {
    const shape = nodeTag([x, y], entry.node);
    x += sizeOf(entry, explained);
    return explained && entry.making ? [shape, note([shape.x + shape.width + 4, y], entry.making)] : [shape];
  });
  return warning ? [...shapes, note([width - MARGIN, y], warning, 'tag', 'end')] : shapes;
}
