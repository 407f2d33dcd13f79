import { textWidth } from './text.ts';

/* A schematic as a list of shapes, in the order they are drawn. Levels are not in it: shapes name their signals. */

export type Point = readonly [x: number, y: number];

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Part {
  /** The pin, net or block that a click selects. */
  readonly subject: string;
  /** The signal whose level or voltage it shows. */
  readonly signal?: string | null;
  /** It is not in use, and recedes. */
  readonly faint?: boolean;
}

export interface Wire extends Part {
  readonly points: readonly Point[];
  readonly arrow?: boolean;
  /** It leaves a gap in the wires that it crosses. */
  readonly over?: boolean;
  readonly dots?: readonly Point[];
  /** It is highlighted only if this is on the path too. */
  readonly towards?: string;
}

/** A small label that can be selected. It can show its signal as a mark for the level, or as a value. */
export interface Tag extends Part, Box {
  readonly text: string;
  readonly look: 'pin' | 'net' | 'gate' | 'bare';
  readonly shows?: 'level' | 'value';
  /** In full, for the tooltip and screen readers. */
  readonly label: string;
}

export interface CardText {
  readonly text: string;
  readonly style: 'title' | 'fact' | 'small';
  readonly x: number;
  readonly y: number;
  readonly warns?: boolean;
}

export interface Card extends Part, Box {
  readonly texts: readonly CardText[];
  readonly label: string;
  readonly idle?: boolean;
  /** Whether to flag it when its signal is at a rail. */
  readonly linear?: boolean;
}

interface Note {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly style: 'small' | 'tag';
  readonly anchor?: 'middle' | 'end';
}

export type Shape =
  | ({ readonly type: 'wire' } & Wire)
  | ({ readonly type: 'tag' } & Tag)
  | ({ readonly type: 'card' } & Card)
  | ({ readonly type: 'note' } & Note)
  | { readonly type: 'value'; readonly signal: string; readonly x: number; readonly y: number }
  | {
      readonly type: 'outline';
      readonly path: string;
      readonly look: 'band' | 'rule' | 'symbol';
      readonly label?: string;
    };

export interface Scene {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export const TAG_HEIGHT = 16;
export const TAG_PADDING = 4;
/** The room for a level's mark, for a voltage, and for a frequency. */
export const SHOWN_WIDTH = { level: 11, value: 37 };
export const VALUE_WIDTH = 54;

export function tagWidth(text: string, shows?: Tag['shows']): number {
  return textWidth(text, 'tag') + 2 * TAG_PADDING + (shows ? SHOWN_WIDTH[shows] : 0);
}

/** A tag whose left edge is centred on that point. */
export function tag([x, y]: Point, fields: Omit<Tag, keyof Box> & { width?: number }): Shape & Tag {
  return {
    type: 'tag',
    width: tagWidth(fields.text, fields.shows),
    ...fields,
    x,
    y: y - TAG_HEIGHT / 2,
    height: TAG_HEIGHT,
  };
}

/** A wire from a flat list of coordinates: x, y, x, y and so on. */
export function wire(fields: Omit<Wire, 'points'>, ...coordinates: number[]): Shape {
  const points = coordinates.flatMap((x, index): Point[] => (index % 2 ? [] : [[x, coordinates[index + 1]]]));
  return { type: 'wire', ...fields, points };
}

export function note([x, y]: Point, text: string, style: Note['style'] = 'small', anchor?: Note['anchor']): Shape {
  return { type: 'note', x, y, text, style, anchor };
}

export function rule(y: number, width: number): Shape {
  return { type: 'outline', look: 'rule', path: `M0 ${y + 0.5}H${width}` };
}

export function band({ x, y, width, height }: Box): Shape {
  return { type: 'outline', look: 'band', path: `M${x} ${y}h${width}v${height}h${-width}z` };
}

const LAYERS = ['band', 'rule', 'wire', 'over', 'card', 'symbol', 'note', 'value', 'tag'];

/** Puts the shapes in drawing order. */
export function sceneOf(width: number, height: number, shapes: readonly Shape[]): Scene {
  const layer = (shape: Shape): number =>
    LAYERS.indexOf(shape.type === 'outline' ? shape.look : shape.type === 'wire' && shape.over ? 'over' : shape.type);
  return { width, height, shapes: shapes.toSorted((a, b) => layer(a) - layer(b)) };
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Shares out a total width: each gets its least, and those that grow are made as equal as they can be. */
export function share(total: number, items: readonly { least: number; grows: boolean }[]): number[] {
  const growing = items.some(({ grows }) => grows) ? items : items.map((item) => ({ ...item, grows: true }));
  const widths = (level: number): number[] =>
    growing.map(({ least, grows }) => (grows ? Math.max(least, level) : least));
  let level = Math.floor(
    (total - sum(growing.map(({ least, grows }) => (grows ? 0 : least)))) / growing.filter(({ grows }) => grows).length,
  );
  while (level > 0 && sum(widths(level)) > total) level--;
  return widths(level);
}

/** The left edges of things of these widths, side by side. */
export function edges(start: number, widths: readonly number[], gap: number): number[] {
  return widths.map((_, index) => start + sum(widths.slice(0, index)) + index * gap);
}
