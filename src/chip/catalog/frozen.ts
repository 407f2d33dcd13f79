/** Freezes plain data all the way down, so that it can be shared and checkpoints can skip it. */
export function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value)) {
    Object.freeze(value);
    Object.values(value).forEach(deepFreeze);
  }
  return value;
}

/** Works a result out once for each part, and freezes it. */
export function perPart<Part extends { name: string }, Result>(build: (part: Part) => Result): (part: Part) => Result {
  const results = new Map<string, Result>();
  return (part) => {
    let result = results.get(part.name);
    if (result === undefined) results.set(part.name, (result = deepFreeze(build(part))));
    return result;
  };
}
