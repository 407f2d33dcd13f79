/** That name, with a number after it if one of the parts has it already. */
export function freeId(name: string, parts: readonly { id: string }[]): string {
  for (let number = 1; ; number++) {
    const id = number === 1 ? name : `${name}-${number}`;
    if (!parts.some((part) => part.id === id)) return id;
  }
}
