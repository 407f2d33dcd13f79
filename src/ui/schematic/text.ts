/** Narrow faces only: the cards are small. */
export const FONT_FAMILY = "'Segoe UI', Roboto, 'Helvetica Neue', 'Liberation Sans', Arial, sans-serif";

/** These match the classes of the same names in schematic.css. */
const FONTS = { title: '700 11.5px', fact: '11px', small: '10px', tag: '600 10px' };
type TextStyle = keyof typeof FONTS;

export const LINE_HEIGHT = 13;

const MOST_REMEMBERED = 2000;
const widths = new Map<string, number>();
let context: CanvasRenderingContext2D | undefined;

export function textWidth(text: string, style: TextStyle): number {
  const key = `${style} ${text}`;
  let width = widths.get(key);
  if (width === undefined) {
    context ??= document.createElement('canvas').getContext('2d')!;
    context.font = `${FONTS[style]} ${FONT_FAMILY}`;
    if (widths.size > MOST_REMEMBERED) widths.clear();
    widths.set(key, (width = Math.ceil(context.measureText(text).width)));
  }
  return width;
}

/** Where a phrase may be broken: before "=", and between words, but not within a figure or before its unit. */
const BREAKS = [/ (?==)/, /(?<![\d÷×=]) (?!\d\b)|(?<=\d) (?=[a-z]{2,}\b(?<!baud))/];

function pieces(phrase: string, width: number, style: TextStyle, level = 0): string[] {
  if (level === BREAKS.length || textWidth(phrase, style) <= width) return [phrase];
  const parts = phrase.split(BREAKS[level]).flatMap((part) => pieces(part, width, style, level + 1));
  return pack(parts, ' ', width, style);
}

function pack(parts: readonly string[], separator: string, width: number, style: TextStyle): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const longer = `${lines.at(-1)}${separator}${part}`;
    if (lines.length > 0 && textWidth(longer, style) <= width) lines[lines.length - 1] = longer;
    else lines.push(part);
  }
  return lines;
}

/** Lines of at most that width. Phrases share a line where they fit, and are broken only if they must be. */
export function wrap(phrases: readonly string[], width: number, style: TextStyle): string[] {
  const lines: string[] = [];
  for (const phrase of phrases) {
    const parts = pieces(phrase, width, style);
    if (parts.length > 1) lines.push(...parts);
    else lines.push(...pack([...lines.splice(-1), phrase], ', ', width, style));
  }
  return lines;
}

/** The least width into which `wrap` can fit the phrases. */
export function narrowest(phrases: readonly string[], style: TextStyle): number {
  return Math.max(0, ...phrases.flatMap((phrase) => pieces(phrase, 0, style)).map((piece) => textWidth(piece, style)));
}
