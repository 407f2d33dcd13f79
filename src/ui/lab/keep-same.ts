const isPlain = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (typeof value === 'object' && value?.constructor === Object);

/** `next`, with every array and plain object that has not changed taken from `last`, so that React can skip it. */
export function keepSame<T>(last: unknown, next: T): T {
  if (last === next || !isPlain(last) || !isPlain(next) || last.constructor !== next.constructor) return next;
  const keys = Object.keys(next);
  const kept = (Array.isArray(next) ? [] : {}) as Record<string, unknown>;
  let same = keys.length === Object.keys(last).length;
  for (const key of keys) {
    kept[key] = keepSame(last[key], next[key]);
    same &&= key in last && Object.is(kept[key], last[key]);
  }
  return (same ? last : kept) as T;
}
