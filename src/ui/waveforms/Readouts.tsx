import { useShallow } from 'zustand/react/shallow';
import type { Picture, Readout } from '../../lab/recording/frame.ts';
import type { Lane } from '../../lab/recording/lanes.ts';
import { toSeconds } from '../../sim/time.ts';
import { useLab } from '../lab/store.ts';
import { decoderText, timingText, valueText, volts } from './text.ts';
import { useAnswers, useView } from './view.ts';

/** By the wall clock. The value of a faster signal would only flicker. */
const READABLE_PERIOD_SECONDS = 0.4;

/** The lane's value at the cursor, or now. */
export function LaneValue({ lane }: { lane: Lane }) {
  const part = useLab((lab) => lab.part);
  const live = useLab((lab) => lab.snapshot.running);
  const atCursor = useView((view) => view.cursors !== null && view.from !== null);
  const value = useAnswers(({ measured }) => {
    const readout = measured?.readouts.get(lane.id);
    // A triggered view is not of the present, and a logic level from the present would contradict it.
    const misleads = lane.kind !== 'voltage' && measured?.triggeredAt !== null;
    return !readout || (live && !atCursor && (misleads || flickers(readout))) ? null : readout.value;
  });
  if (value === null) return null;
  const tone = lane.kind === 'voltage' ? 'analog' : lane.kind === 'net' && value === 1 ? 'high' : '';
  return <span className={`badge waves-value ${tone}`}>{valueText(lane.kind, value, part)}</span>;
}

function flickers(readout: Readout): boolean {
  const timing = 'timing' in readout ? readout.timing : readout.levels?.timing;
  return Boolean(timing?.running && toSeconds(timing.period) < READABLE_PERIOD_SECONDS * useLab.getState().speed);
}

export function Readouts({ lane }: { lane: Lane }) {
  const figures = useAnswers(useShallow(({ measured }) => figuresOf(measured?.readouts.get(lane.id))));
  const said = useAnswers(({ measured }) => wordsOf(measured?.pictures.get(lane.id)));
  if (lane.kind === 'decoder')
    return (
      <div className="waves-readouts muted" title={said}>
        {decoderText(lane.settings)} <span className="visually-hidden">{said}</span>
      </div>
    );
  return (
    <dl className="waves-readouts">
      {Object.entries(figures).map(([name, text]) => (
        <div key={name}>
          <dt className={lane.kind === 'voltage' && name !== 'frequency' ? 'muted' : 'visually-hidden'}>{name}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}

function wordsOf(picture: Picture | null | undefined): string {
  return picture && 'words' in picture ? picture.words.map(({ short }) => short).join('') : '';
}

function figuresOf(readout: Readout | null | undefined): Record<string, string> {
  if (readout && 'timing' in readout && readout.timing) {
    const { frequency, duty, width } = timingText(readout.timing);
    return { frequency, duty, 'pulse width': width };
  }
  if (!readout || !('levels' in readout) || !readout.levels) return {};
  const { min, max, mean, rms, timing } = readout.levels;
  const figures = { min: volts(min), max: volts(max), mean: volts(mean), RMS: volts(rms) };
  return timing ? { frequency: timingText(timing).frequency, ...figures } : figures;
}
