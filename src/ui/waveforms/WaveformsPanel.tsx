import { Activity } from 'lucide-react';
import { duration } from '../../lab/explain/words.ts';
import { HISTORY_BYTES, MEGABYTE } from '../../lab/recording/recording.ts';
import { EmptyState } from '../controls/EmptyState.tsx';
import { keepSame } from '../lab/keep-same.ts';
import { useLab } from '../lab/store.ts';
import { usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';
import { DecoderDialog } from './DecoderDialog.tsx';
import { useDialog } from './dialogs.ts';
import { Plot } from './Plot.tsx';
import { useWaveforms } from './section.ts';
import { SignalPicker } from './SignalPicker.tsx';
import { Toolbar } from './Toolbar.tsx';
import { TriggerDialog } from './TriggerDialog.tsx';
import { adoptTimeScale, lanesOf, useAnswers } from './view.ts';
import './waveforms.css';

const SURVEY_MS = 250;

export default function WaveformsPanel() {
  const probes = useWaveforms();
  const lanes = useAnswers(lanesOf);
  const dialog = useDialog();
  usePoll(survey, [probes], SURVEY_MS);
  return (
    <>
      <Toolbar />
      {lanes.length > 0 ? (
        <Plot lanes={lanes} />
      ) : (
        <EmptyState icon={Activity} title="No signals yet">
          Pins, block outputs and analog outputs appear here when they move. Signals has all the others.
        </EmptyState>
      )}
      <Notes />
      {dialog?.name === 'signals' && <SignalPicker />}
      {dialog?.name === 'decoder' && <DecoderDialog lane={dialog.lane} />}
      {dialog?.name === 'trigger' && <TriggerDialog lane={dialog.lane} />}
    </>
  );
}

async function survey(): Promise<void> {
  const { generation } = useLab.getState();
  const answer = await worker.waves.survey(useWaveforms.getState());
  if (generation !== useLab.getState().generation) return;
  const first = useAnswers.getState().survey === null;
  useAnswers.setState((answers) => ({ survey: keepSame(answers.survey, answer) }));
  adoptTimeScale(first);
}

function Notes() {
  const droppedBefore = useAnswers(({ survey }) => survey?.droppedBefore ?? 0);
  const unknown = useAnswers(({ survey }) => survey?.unknown.join(', '));
  if (!droppedBefore && !unknown) return null;
  return (
    <p className="waves-note">
      {unknown && `This chip has no signal ${unknown}. `}
      {droppedBefore > 0 &&
        `The ${HISTORY_BYTES / MEGABYTE} MB for history are full: the oldest data, before ${duration(droppedBefore, 3)}, has been dropped.`}
    </p>
  );
}
