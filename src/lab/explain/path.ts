import { parsePin } from '../../chip/catalog/pins.ts';

export const isPin = (net: string): boolean => parsePin(net) !== undefined;

/** A signal's step from one named thing to the next. */
export interface Edge {
  readonly from: string;
  readonly to: string;
}

/** Where a path ends inside the chip: the block or column `name` takes `net` as its `role`. */
export interface Reader {
  readonly net: string;
  readonly name: string;
  readonly role: string;
}

/** All that lies on the way to and from `start`: back to its sources and on to its ends, but no side branches. */
export function pathThrough(edges: readonly Edge[], start: readonly string[]): Set<string> {
  const follow = (near: keyof Edge, far: keyof Edge): Set<string> => {
    const found = new Set(start);
    for (const name of found) for (const edge of edges) if (edge[near] === name) found.add(edge[far]);
    return found;
  };
  return new Set([...follow('to', 'from'), ...follow('from', 'to')]);
}
