/*
 * A checkpoint copies every object that can be reached through fields from the machine. So the models keep all their
 * state in ordinary fields (never in a closure or a #private field), and observers are marked as being outside.
 */
const outsiders = new WeakSet<object>();

/** Marks an object that going back in time must leave alone, with everything behind it. */
export function outside<T extends object>(object: T): T {
  outsiders.add(object);
  return object;
}

export function isOutside(object: object): boolean {
  return outsiders.has(object);
}
