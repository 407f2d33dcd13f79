/** The letter of each flash protection mode, in the order of their two-bit codes. */
const LETTERS = 'UFRW';

/** From one letter for each flash block. */
export function packProtection(letters: string): Uint8Array {
  const table = new Uint8Array(Math.ceil(letters.length / 4));
  Array.from(letters).forEach((letter, block) => (table[block >> 2] |= LETTERS.indexOf(letter) << (2 * (block & 3))));
  return table;
}

export function protectionLetters(table: Uint8Array): string {
  return Array.from(
    { length: 4 * table.length },
    (_, block) => LETTERS[(table[block >> 2] >> (2 * (block & 3))) & 3],
  ).join('');
}
