import type { GlobalLine, RowsPicture } from '../../lab/explain/rows-picture.ts';
import { band, note, rule, sceneOf, type Scene, type Shape } from '../schematic/scene.ts';
import { shortfall } from './blocks.ts';
import { CLOCK_STRIP_HEIGHT, clockStrip, leastClockStripWidth } from './clock-strip.ts';
import { GLOBAL_WIDTH, MARGIN, PITCH, endsOf, frameOf, globalTag, sourcesOf, type Frame } from './frame.ts';
import { I2C_HEIGHT, i2cBlock } from './i2c.ts';
import { RowLayout, spanOf } from './row.ts';

const HEADING_HEIGHT = 14;

/** The clock tree, the rows between the two global buses, and last the globals that pass no row. */
export function layOutRows(picture: RowsPicture, available: number, showUnused: boolean): Scene {
  const trial = frameOf(picture, available);
  const missing = picture.rows.map((row) => shortfall(row, spanOf(row, trial, showUnused)));
  const width = Math.max(available + Math.max(0, ...missing), leastClockStripWidth(picture.clocks));
  const frame = frameOf(picture, width);

  const shapes = [...clockStrip(picture.clocks, width), rule(CLOCK_STRIP_HEIGHT, width), ...headings(frame)];
  let y = CLOCK_STRIP_HEIGHT + HEADING_HEIGHT;
  for (const row of picture.rows) {
    const layout = new RowLayout(row, frame, y, showUnused);
    y = layout.bottom;
    shapes.push(...layout.shapes, rule(y, width));
  }

  const globals = picture.globals.filter(isUsed);
  const spare = showUnused ? picture.globals.filter((global) => !isUsed(global)) : [];
  if (globals.length + spare.length > 0) {
    shapes.push(note([(frame.lines + frame.luts) / 2, y + 9], 'Other global lines', 'small', 'middle'));
    y += HEADING_HEIGHT;
    for (const global of globals) {
      shapes.push(...globalLine(global, frame, y + Math.floor(PITCH / 2)));
      y += PITCH * Math.max(1, global.sources.length, global.ends.length);
    }
    const sides = ['GI', 'GO'].map((side) => spare.filter(({ net }) => net.startsWith(side)));
    for (const side of sides)
      shapes.push(...side.flatMap((global, n) => globalLine(global, frame, y + Math.floor(PITCH * (n + 0.5)))));
    y += PITCH * Math.max(...sides.map((side) => side.length)) + MARGIN;
  }
  const busesEnd = y;
  for (const block of picture.i2c) {
    shapes.push(...i2cBlock(block, frame, y));
    y += I2C_HEIGHT;
  }
  const bus = (x: number): Shape =>
    band({ x: x - 3, y: CLOCK_STRIP_HEIGHT, width: GLOBAL_WIDTH + 6, height: busesEnd - CLOCK_STRIP_HEIGHT });
  return sceneOf(width, y + 1, [bus(frame.inputBus), bus(frame.outputBus), ...shapes]);
}

export function isUsed({ sources, ends }: GlobalLine): boolean {
  return sources.length + ends.length > 0;
}

function headings({ inputBus, outputBus, luts, ends, sourceWidth, width }: Frame): Shape[] {
  const places: [string, number][] = [
    ['Pin', MARGIN + sourceWidth / 2],
    ['Global', inputBus + GLOBAL_WIDTH / 2],
    ['LUT', (luts + outputBus) / 2 - 4],
    ['Global', outputBus + GLOBAL_WIDTH / 2],
    ['Pin', (ends + width - MARGIN) / 2],
  ];
  return places.map(([text, x]) => note([x, CLOCK_STRIP_HEIGHT + 9], text, 'small', 'middle'));
}

function globalLine(global: GlobalLine, frame: Frame, y: number): Shape[] {
  const x = global.net.startsWith('GI') ? frame.inputBus : frame.outputBus;
  return [
    ...sourcesOf(global, frame, x, y),
    globalTag([x, y], global.net, !isUsed(global)),
    ...endsOf(global, frame, x + GLOBAL_WIDTH, y),
  ];
}
