import { scaleLinear } from 'd3';
import type { Envelope } from '../../../sim/trace/outline.ts';
import type { Band, Pen } from './pen.ts';

export type VoltRange = readonly [number, number];

/** A voltage that moves less than this is shown against the whole supply. */
const STILL_VOLTS = 0.005;
const SUPPLY: VoltRange = [0, 5];
/** A range is kept while the trace fills this much of it. */
const LEAST_FILL = 0.45;
const PIXELS_PER_TICK = 26;
const LINE_WIDTH = 1.5;
const ENVELOPE_OPACITY = 0.35;

/**
 * Updates each lane's range. With `shared`, all the traces that move get the same one, so that a gain between two lanes
 * can be seen.
 */
export function fitRanges(ranges: Map<string, VoltRange>, envelopes: Map<string, Envelope>, shared: boolean): void {
  const extents = [...envelopes].map(([id, envelope]) => ({ id, ...extentOf(envelope) }));
  const moving = extents.filter(({ low, high }) => high - low >= STILL_VOLTS);
  const groups = extents.filter((extent) => !shared || !moving.includes(extent)).map((extent) => [extent]);
  if (shared && moving.length > 0) groups.push(moving);
  for (const group of groups) {
    const low = Math.min(...group.map((extent) => extent.low));
    const high = Math.max(...group.map((extent) => extent.high));
    const range = rangeFor(low, high, ranges.get(group[0].id));
    for (const { id } of group) ranges.set(id, range);
  }
}

function extentOf({ min, max }: Envelope): { low: number; high: number } {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < min.length; i++) {
    if (min[i] < low) low = min[i];
    if (max[i] > high) high = max[i];
  }
  return { low, high };
}

/** The range in round volts that holds those: the last one, if that still suits. */
function rangeFor(low: number, high: number, last: VoltRange | undefined): VoltRange {
  if (low > high) return last ?? SUPPLY;
  if (high - low < STILL_VOLTS) return [Math.min(Math.floor(low), SUPPLY[0]), Math.max(Math.ceil(high), SUPPLY[1])];
  if (last && low >= last[0] && high <= last[1] && high - low > LEAST_FILL * (last[1] - last[0])) return last;
  const [bottom, top] = scaleLinear().domain([low, high]).nice(4).domain();
  return [bottom, top];
}

/** Grid lines, and their volts to the left of the plot. */
export function paintVoltAxis(pen: Pen, range: VoltRange, { top, bottom }: Band): void {
  const y = scaleLinear(range, [bottom, top]);
  const count = Math.floor((bottom - top) / PIXELS_PER_TICK);
  for (const volts of count < 3 ? range : y.ticks(count)) {
    pen.box(pen.colours.line, 0, Math.round(y(volts)), pen.width, 1);
    pen.text(pen.colours.muted, `${Number(volts.toFixed(3))} V`, -4, y(volts), 'right');
  }
}

/** A line through the pixels' least and greatest values, filled where those are far apart. */
export function paintVoltage(pen: Pen, envelope: Envelope, range: VoltRange, { top, bottom }: Band): void {
  const { context, colours } = pen;
  const { min, max } = envelope;
  const scale = (top - bottom) / (range[1] - range[0]);
  const y = (volts: number): number => bottom + (volts - range[0]) * scale + 0.5;
  const left = pen.exactX(envelope.from);
  const step = (envelope.ticksPerPixel / pen.span) * pen.width;
  context.fillStyle = colours.analog;
  // Columns of whole pixels cost far less than a stroked path that doubles back on itself.
  for (let i = 0; i < min.length; i++) {
    if (Number.isNaN(min[i])) continue;
    const x = Math.round(left + i * step);
    const before = i > 0 && !Number.isNaN(min[i - 1]) ? i - 1 : i;
    const flat = min[before] === min[i] && max[before] === max[i];
    if (flat) while (min[i + 1] === min[i] && max[i + 1] === max[i]) i++;
    const width = Math.round(left + (i + 1) * step) - x;
    const upper = y(Math.max(max[i], min[before])) - LINE_WIDTH / 2;
    const lower = y(Math.min(min[i], max[before])) + LINE_WIDTH / 2;
    const overlap = y(Math.max(min[i], min[before])) - y(Math.min(max[i], max[before]));
    if (overlap < 3 * LINE_WIDTH) context.fillRect(x, upper, width, lower - upper);
    else {
      pen.box(colours.analog, x, upper, width, lower - upper, ENVELOPE_OPACITY);
      context.fillRect(x, upper, width, LINE_WIDTH);
      context.fillRect(x, lower - LINE_WIDTH, width, LINE_WIDTH);
    }
  }
}
