import type { Word } from '../../../lab/recording/decoders/decoder.ts';
import { BLUR, type Outline } from '../../../sim/trace/outline.ts';
import type { Band, Pen } from './pen.ts';

const BLUR_OPACITY = 0.3;
/** Words that are too narrow for their text, and no further apart than this, are joined. */
const JOIN_PIXELS = 8;

function eachRun(pen: Pen, { times, values }: Outline, paint: (value: number, left: number, right: number) => void) {
  for (let i = 0; i < values.length; i++) paint(values[i], pen.x(times[i]), pen.x(times[i + 1]));
}

/** `blurText` labels the last stretch, if that is too fast to see. */
export function paintLevels(pen: Pen, outline: Outline, band: Band, blurText: string | null): void {
  const { colours } = pen;
  const { top, bottom } = band;
  const { times, values } = outline;
  eachRun(pen, outline, (value, left, right) => {
    if (value === BLUR) pen.box(colours.high, left, top, right - left, bottom - top, BLUR_OPACITY);
    else if (value === 1) pen.box(colours.highSoft, left, top, right - left, bottom - top);
    if (value !== 0) pen.box(colours.high, left, top, right - left, 1);
    if (value !== 1) pen.box(value === BLUR ? colours.high : colours.low, left, bottom - 1, right - left, 1);
  });
  for (let i = 1; i < values.length; i++) pen.box(colours.high, pen.x(times[i]), top, 1, bottom - top);
  if (blurText && values.at(-1) === BLUR)
    pen.label(colours.text, blurText, pen.x(times.at(-2)!), pen.x(times.at(-1)!), band);
}

/** A bus or the interrupt lane. A value with no name is drawn as a line. */
export function paintValues(pen: Pen, outline: Outline, band: Band, nameOf: (value: number) => string | null): void {
  const { colours } = pen;
  eachRun(pen, outline, (value, left, right) => {
    const name = value === BLUR ? '' : nameOf(value);
    if (name === null) return pen.box(colours.low, left, band.bottom - 1, right - left, 1);
    cell(pen, colours.low, value === BLUR ? colours.lineStrong : colours.lowSoft, left, right, band);
    if (name) pen.label(colours.text, name, left, right, band);
  });
}

/** Where a decoder has too many words to read. */
export function paintTraffic(pen: Pen, outline: Outline, band: Band): void {
  const { colours } = pen;
  let widest = { left: 0, right: 0 };
  eachRun(pen, outline, (value, left, right) => {
    cell(pen, colours.accent, colours.accentSoft, left, value === BLUR ? right : left, band);
    if (value === BLUR && right - left > widest.right - widest.left) widest = { left, right };
  });
  pen.label(colours.muted, 'zoom in to read', widest.left, widest.right, band);
}

export function paintWords(pen: Pen, words: readonly Word[], band: Band): void {
  const { colours } = pen;
  const groups = joinNarrow(pen, words);
  groups.forEach(({ left, right, members }, index) => {
    const faulty = members.some(({ kind }) => kind === 'error');
    const control = members.every(({ kind }) => kind === 'control');
    if (faulty) cell(pen, colours.danger, colours.dangerSoft, left, right, band);
    else
      cell(
        pen,
        control ? colours.low : colours.accent,
        control ? colours.lowSoft : colours.accentSoft,
        left,
        right,
        band,
      );
    const short = members
      .map((word) => word.short)
      .join('')
      .trimEnd();
    if (members.length === 1 && pen.label(colours.text, members[0].text, left, right, band)) return;
    if (pen.label(colours.text, short, left, right, band)) return;
    // The text may run on into the quiet time after it.
    const start = right - left < JOIN_PIXELS * 2 ? right + 3 : Math.max(left, 0) + 3;
    const fits = Math.floor(((groups[index + 1]?.left ?? pen.width) - start - 2) / pen.characterWidth);
    const shown = short.length <= fits ? short : fits > 2 ? `${short.slice(0, fits - 1)}…` : '';
    pen.text(colours.text, shown, start, (band.top + band.bottom) / 2);
  });
}

function joinNarrow(pen: Pen, words: readonly Word[]): { left: number; right: number; members: Word[] }[] {
  const groups = [];
  let open: { left: number; right: number; members: Word[] } | null = null;
  for (const word of words) {
    const [left, right] = [pen.x(word.from), pen.x(word.to)];
    const narrow = pen.exactX(word.to) - pen.exactX(word.from) < pen.widthOf(word.short) + JOIN_PIXELS / 2;
    if (narrow && open && left - open.right <= JOIN_PIXELS) {
      open.right = right;
      open.members.push(word);
    } else {
      groups.push((open = { left, right, members: [word] }));
      if (!narrow) open = null;
    }
  }
  return groups;
}

function cell(pen: Pen, edge: string, fill: string, left: number, right: number, { top, bottom }: Band): void {
  pen.box(edge, left, top, right - left + 1, bottom - top);
  if (right - left > 1) pen.box(fill, left + 1, top + 1, right - left - 1, bottom - top - 2);
}
