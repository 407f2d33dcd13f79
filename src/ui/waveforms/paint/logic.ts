import type { Word } from '../../../lab/recording/decoders/decoder.ts';
import { BLUR, type Outline } from '../../../sim/trace/outline.ts';
import type { Band, Pen } from './pen.ts';

const BLUR_OPACITY = 0.3;
const TEXT_INSET = 2;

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

/** Words that are drawn as one cell. Its text may run on up to `limit`, into the quiet time after it. */
interface Group {
  readonly left: number;
  right: number;
  limit: number;
  readonly members: Word[];
}

export function paintWords(pen: Pen, words: readonly Word[], band: Band): void {
  const { colours } = pen;
  for (const { left, right, limit, members } of joinNarrow(pen, words)) {
    const [edge, fill] = members.some(({ kind }) => kind === 'error')
      ? [colours.danger, colours.dangerSoft]
      : members.every(({ kind }) => kind === 'control')
        ? [colours.low, colours.lowSoft]
        : [colours.accent, colours.accentSoft];
    cell(pen, edge, fill, left, right, band);
    const short = members
      .map((word) => word.short)
      .join('')
      .trimEnd();
    if (members.length === 1 && pen.label(colours.text, members[0].text, left, right, band)) continue;
    if (pen.label(colours.text, short, left, right, band) || right < 0) continue;
    const start = Math.max(left, 0) + TEXT_INSET;
    const fits = Math.floor((limit - start) / pen.characterWidth);
    const shown = short.length <= fits ? short : fits > 2 ? `${short.slice(0, fits - 1)}…` : '';
    if (shown) pen.box(fill, start - 1, band.top + 1, pen.widthOf(shown) + 2, band.bottom - band.top - 2);
    pen.text(colours.text, shown, start, (band.top + band.bottom) / 2);
  }
}

function joinNarrow(pen: Pen, words: readonly Word[]): Group[] {
  const groups: Group[] = [];
  let open: Group | null = null;
  words.forEach((word, index) => {
    const [left, right] = [pen.x(word.from), pen.x(word.to)];
    const limit = index + 1 < words.length ? pen.x(words[index + 1].from) : pen.width;
    const needed = pen.widthOf(word.short.trimEnd()) + TEXT_INSET + 1;
    const narrow = pen.exactX(word.to) - pen.exactX(word.from) < needed;
    if (open && narrow) Object.assign(open, { right, limit }).members.push(word);
    else groups.push((open = { left, right, limit, members: [word] }));
    if (!narrow || limit - left >= needed) open = null;
  });
  return groups;
}

function cell(pen: Pen, edge: string, fill: string, left: number, right: number, { top, bottom }: Band): void {
  pen.box(edge, left, top, right - left + 1, bottom - top);
  if (right - left > 1) pen.box(fill, left + 1, top + 1, right - left - 1, bottom - top - 2);
}
