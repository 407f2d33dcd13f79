import type { AddressSpace } from '../debug-info.ts';
import type { Origin } from './diagnostics.ts';
import type { Expression } from './expression.ts';
import type { Piece } from './statement.ts';

export interface Area {
  name: string;
  space: AddressSpace;
  /** Each source file's share of the area starts at the same address. */
  overlaid: boolean;
}

/** An unbroken run of one area's bytes. */
export interface Chunk {
  area: Area;
  origin: Origin;
  /** Given by `org`, or else by the linker. */
  address?: number;
  size: number;
  items: Item[];
}

/** What one statement puts in a chunk. */
export interface Item {
  origin: Origin;
  offset: number;
  size: number;
  isCode: boolean;
  /** Called once every label has its address. Absent where space is only reserved. */
  encode?: () => number[];
  /** The name in reg[name]. */
  register?: Piece;
}

export interface Place {
  chunk: Chunk;
  offset: number;
}

/** The names that a statement can see, from the innermost scope outwards. */
export interface Scope {
  names: Map<string, Definition>;
  parent?: Scope;
}

/** What an expression needs to find its value: the names in sight, and the place that `.` stands for. */
export interface Context {
  scope: Scope;
  place: Place;
}

interface Named {
  name: string;
  origin: Origin;
}

export interface Label extends Named, Place {
  kind: 'label';
  /** A subroutine starts here. */
  called?: boolean;
}

export interface Constant extends Named {
  kind: 'constant';
  expression: Expression;
  context: Context;
  value?: number;
  /** It is used as in [name], so it stands for a variable. */
  addressesRam?: boolean;
}

export type Definition = Label | Constant;

/** All source files together, before and after linking. */
export interface Program {
  areas: Map<string, Area>;
  chunks: Chunk[];
  definitions: Definition[];
  exported: Scope;
}

/** The area of whatever comes before the first `area` directive. */
export const DEFAULT_AREA = 'text';

export function addressOf({ chunk, offset }: Place): number {
  return (chunk.address ?? 0) + offset;
}
