import type { PartSpec } from '../../../chip/catalog/parts.ts';
import type { Frame } from '../../../lab/recording/scope.ts';
import { hex } from '../../../sim/format.ts';
import { AXIS_HEIGHT, type Row } from '../layout.ts';
import { moment, timingText, valueText } from '../text.ts';
import type { View } from '../view.ts';
import { paintLevels, paintTraffic, paintValues, paintWords } from './logic.ts';
import type { Band, Pen } from './pen.ts';
import { paintTimeAxis, type Origin } from './time-axis.ts';
import { fitRanges, paintVoltAxis, paintVoltage, type VoltRange } from './voltage.ts';

const FUTURE_VEIL = 0.5;
const VOLTAGE_INSET = 7;
const LOGIC_INSET_OF_HEIGHT = 0.18;

export interface Scene {
  readonly frame: Frame;
  readonly readouts: Frame['readouts'];
  readonly view: View;
  readonly part: PartSpec;
  readonly running: boolean;
  readonly origin: Origin | null;
  readonly rows: readonly Row[];
  readonly scrollTop: number;
  readonly height: number;
  /** The tick under the pointer. */
  readonly hover: number | null;
  /** By lane id. They are kept from one picture to the next. */
  readonly voltRanges: Map<string, VoltRange>;
}

export function paintScene(pen: Pen, scene: Scene): void {
  paintTimeAxis(pen, scene.height, scene.origin);
  const envelopes = [...scene.frame.pictures].flatMap(([id, picture]) =>
    picture && 'envelope' in picture ? [[id, picture.envelope] as const] : [],
  );
  fitRanges(scene.voltRanges, new Map(envelopes), scene.view.sharedVolts);
  for (const row of scene.rows) paintRow(pen, scene, row);
  paintMarks(pen, scene);
}

function paintRow(pen: Pen, scene: Scene, { lane, top, height }: Row): void {
  const picture = scene.frame.pictures.get(lane.id);
  if (!picture) return;
  const inset = lane.kind === 'voltage' ? VOLTAGE_INSET : Math.round(LOGIC_INSET_OF_HEIGHT * height);
  const y = AXIS_HEIGHT + top - scene.scrollTop;
  const band: Band = { top: y + inset, bottom: y + height - 1 - Math.max(inset - 1, 0) };
  const within = (left: number, paint: () => void): void => {
    pen.context.save();
    pen.context.beginPath();
    pen.context.rect(left, AXIS_HEIGHT, pen.width - left, scene.height);
    pen.context.clip();
    paint();
    pen.context.restore();
  };

  if ('envelope' in picture) {
    const range = scene.voltRanges.get(lane.id)!;
    within(-pen.width, () => paintVoltAxis(pen, range, band));
    within(0, () => paintVoltage(pen, picture.envelope, range, band));
    if (picture.envelope.min.every(Number.isNaN) && picture.envelope.min.length > 0)
      within(0, () => pen.label(pen.colours.muted, 'no analog voltage recorded here', 0, pen.width, band));
    return;
  }
  within(0, () => {
    if ('words' in picture) return paintWords(pen, picture.words, band);
    if ('traffic' in picture) return paintTraffic(pen, picture.traffic, band);
    const { outline } = picture;
    pen.label(pen.colours.muted, 'not recorded', pen.x(0), pen.x(outline.times[0] ?? scene.frame.end), band);
    if (lane.kind === 'net') paintLevels(pen, outline, band, blurText(scene, lane.id));
    else if (lane.kind === 'bus') paintValues(pen, outline, band, hex);
    else paintValues(pen, outline, band, (vector) => (vector ? valueText(lane.kind, vector, scene.part) : null));
  });
}

function blurText({ readouts }: Scene, id: string): string | null {
  const readout = readouts.get(id);
  if (!readout || !('timing' in readout) || !readout.timing?.regular) return null;
  const { frequency, duty } = timingText(readout.timing);
  return `${frequency}, ${duty}`;
}

/** The trigger, the present, the cursors and the pointer. */
function paintMarks(pen: Pen, { frame, view, running, hover, height }: Scene): void {
  const { colours } = pen;
  const mark = (time: number, colour: string, text: string, opacity = 1): void => {
    const x = pen.x(time);
    if (x < 0 || x > pen.width) return;
    pen.box(colour, x, AXIS_HEIGHT - 2, 1, height, opacity);
    pen.tag(colour, colours.surface, text, x, AXIS_HEIGHT / 2);
  };
  const inPast = frame.now < frame.end;
  if (inPast) {
    const left = Math.max(pen.x(frame.now) + 1, 0);
    pen.box(colours.surface, left, AXIS_HEIGHT, Math.max(pen.width - left, 0), height, FUTURE_VEIL);
  }
  if (view.trigger && frame.triggeredAt !== null) mark(frame.triggeredAt, colours.muted, 'T');
  if (inPast || !running) mark(frame.now, colours.warning, 'now');
  view.cursors?.forEach((time, index) => mark(time, index === view.cursor ? colours.accent : colours.low, 'AB'[index]));
  if (hover !== null) mark(hover, colours.muted, moment(hover, pen.span / pen.width), 0.5);
}
