/** Codes below this show the eight custom characters, twice over. */
export const FIRST_FIXED_CODE = 0x10;

const KATAKANA = { first: 0xa1, last: 0xde, unicode: 0xff61 };
/** From DFh on, in the common Japanese character set (A00). */
const SYMBOLS = '°αäβεμσρg√⁻jˣ¢£ñöpqθ∞ΩüΣπxy千万円÷ █';
const NOT_ASCII: Readonly<Record<number, string>> = { 0x5c: '¥', 0x7e: '→', 0x7f: '←' };

/** The character that a code looks like. A custom one is a shaded box. */
export function lcdCharacter(code: number): string {
  if (code < FIRST_FIXED_CODE) return '▒';
  if (code > KATAKANA.last) return SYMBOLS[code - KATAKANA.last - 1];
  if (code >= KATAKANA.first) return String.fromCharCode(KATAKANA.unicode + code - KATAKANA.first);
  return code < 0x20 || code > 0x7f ? ' ' : (NOT_ASCII[code] ?? String.fromCharCode(code));
}
