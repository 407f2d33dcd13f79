import { scaleLinear } from 'd3';
import { formatQuantity } from '../../../sim/format.ts';
import { TICKS_PER_SECOND, toSeconds } from '../../../sim/time.ts';
import { AXIS_HEIGHT } from '../layout.ts';
import type { Pen } from './pen.ts';

const PIXELS_PER_TICK = 110;
const LABEL_DIGITS = 7;
/** Labels with more digits than this are split into a base and an offset. */
const MOST_PLAIN_DIGITS = 5;

/** What the labels count from, when absolute times would only whirl. */
export interface Origin {
  readonly time: number;
  readonly name: string;
}

export function paintTimeAxis(pen: Pen, height: number, moving: Origin | null): void {
  const { colours } = pen;
  const origin = moving ?? baseOf(pen);
  const seconds = [pen.from, pen.from + pen.span].map((time) => toSeconds(time - origin.time));
  const x = scaleLinear(seconds, [0, pen.width]);
  for (const tick of x.ticks(pen.width / PIXELS_PER_TICK)) {
    if (origin.time + tick * TICKS_PER_SECOND < 0) continue;
    const at = Math.round(x(tick));
    const label = formatQuantity(tick, 's', LABEL_DIGITS);
    pen.box(colours.line, at, 3, 1, height);
    if (at + pen.widthOf(label) + 4 < pen.width) pen.text(colours.muted, label, at + 4, AXIS_HEIGHT / 2);
  }
  pen.text(colours.muted, origin.name, -6, AXIS_HEIGHT / 2, 'right');
}

function baseOf({ from, span }: Pen): Origin {
  if (from < span * 10 ** (MOST_PLAIN_DIGITS - 2)) return { time: 0, name: '' };
  const unit = 1000 ** Math.ceil(Math.log10(toSeconds(span)) / 3);
  const seconds = Math.floor(toSeconds(from) / unit) * unit;
  return { time: seconds * TICKS_PER_SECOND, name: `${formatQuantity(seconds, 's', 13)} +` };
}
