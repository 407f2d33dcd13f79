/** What one object held at one moment. Never changed, so checkpoints share the pieces that stay the same. */
export interface Piece {
  readonly object: object;
  /** An ordinary object's field names; empty for a collection. */
  readonly keys: readonly string[];
  /** Fields, items, a map's keys and values in turn, or a typed array's chunks. */
  readonly values: readonly unknown[];
}

/** How to copy one kind of object, and put the copy back. */
export interface Kind<T = never> {
  matches(object: T, piece: Piece): boolean;
  copy(object: T, previous: Piece | null): Piece;
  /** Writes only what differs: V8 throws optimised code away when a field that it took for constant is written. */
  restore(object: T, piece: Piece): void;
}

type Fields = Record<string, unknown>;
type Words = Int32Array | Uint8Array;

const NO_KEYS: readonly string[] = [];
/** A typed array is kept in chunks this long, so that one write to flash does not copy all of it. */
const CHUNK_LENGTH = 256;
/** What V8 spends on a piece and its array, on each value, and on a chunk besides its contents; roughly. */
const PIECE_BYTES = 96;
const VALUE_BYTES = 12;
const CHUNK_BYTES = 200;

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

const FIELDS: Kind<Fields> = {
  matches(object, { keys, values }) {
    let i = 0;
    for (const key in object) if (key !== keys[i] || !Object.is(object[key], values[i++])) return false;
    return i === keys.length;
  },
  copy(object, previous) {
    const keys = Object.keys(object);
    return {
      object,
      keys: previous && sameItems(keys, previous.keys) ? previous.keys : keys,
      values: Object.values(object),
    };
  },
  restore(object, { keys, values }) {
    const present = Object.keys(object);
    // Their order counts too, so all go that come after the first one out of place.
    const misplaced = present.findIndex((key, i) => key !== keys[i]);
    if (misplaced >= 0) for (const key of present.slice(misplaced)) delete object[key];
    keys.forEach((key, i) => {
      if (!Object.is(object[key], values[i]) || !Object.hasOwn(object, key)) object[key] = values[i];
    });
  },
};

const ARRAY: Kind<unknown[]> = {
  matches: (array, { values }) => sameItems(array, values),
  copy: (array) => ({ object: array, keys: NO_KEYS, values: array.slice() }),
  restore(array, { values }) {
    if (array.length > values.length) array.length = values.length;
    for (let i = 0; i < values.length; i++)
      if (i >= array.length || !Object.is(array[i], values[i])) array[i] = values[i];
  },
};

function itemsOf(collection: Map<unknown, unknown> | Set<unknown>): unknown[] {
  if (collection instanceof Set) return [...collection];
  const items: unknown[] = [];
  collection.forEach((value, key) => items.push(key, value));
  return items;
}

const COLLECTION: Kind<Map<unknown, unknown> | Set<unknown>> = {
  matches: (collection, { values }) => sameItems(itemsOf(collection), values),
  copy: (collection) => ({ object: collection, keys: NO_KEYS, values: itemsOf(collection) }),
  restore(collection, { values }) {
    collection.clear();
    if (collection instanceof Set) for (const value of values) collection.add(value);
    else for (let i = 0; i < values.length; i += 2) collection.set(values[i], values[i + 1]);
  },
};

function wordsOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Words {
  const aligned = (byteOffset | byteLength) % 4 === 0;
  return aligned ? new Int32Array(buffer, byteOffset, byteLength / 4) : new Uint8Array(buffer, byteOffset, byteLength);
}

function sameChunk(words: Words, index: number, chunk: Words): boolean {
  const start = index * CHUNK_LENGTH;
  for (let i = 0; i < chunk.length; i++) if (words[start + i] !== chunk[i]) return false;
  return true;
}

const BYTES: Kind<ArrayBufferView> = {
  matches(view, { values }) {
    const words = wordsOf(view);
    return values.every((chunk, index) => sameChunk(words, index, chunk as Words));
  },
  copy(view, previous) {
    const words = wordsOf(view);
    const values = Array.from({ length: Math.ceil(words.length / CHUNK_LENGTH) }, (_, index) => {
      const old = previous?.values[index] as Words | undefined;
      return old && sameChunk(words, index, old) ? old : words.slice(index * CHUNK_LENGTH, (index + 1) * CHUNK_LENGTH);
    });
    return { object: view, keys: NO_KEYS, values };
  },
  restore(view, { values }) {
    const words = wordsOf(view);
    values.forEach((chunk, index) => words.set(chunk as Words, index * CHUNK_LENGTH));
  },
};

export function kindOf(object: object): Kind<object> {
  if (Array.isArray(object)) return ARRAY;
  if (ArrayBuffer.isView(object)) return BYTES;
  return object instanceof Map || object instanceof Set ? COLLECTION : FIELDS;
}

/** The memory that a piece takes, less what it shares with `other`. */
export function pieceBytes(piece: Piece, other: Piece | undefined): number {
  const { object, values } = piece;
  let bytes = PIECE_BYTES + VALUE_BYTES * values.length;
  if (ArrayBuffer.isView(object)) {
    for (let i = 0; i < values.length; i++)
      if (values[i] !== other?.values[i]) bytes += CHUNK_BYTES + (values[i] as Words).byteLength;
  } else {
    // A growing text, such as a terminal's, is a new string each time.
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value === 'string' && value !== other?.values[i]) bytes += value.length;
    }
  }
  return bytes;
}
