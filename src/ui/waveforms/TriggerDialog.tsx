import { useState } from 'react';
import type { Lane } from '../../lab/recording/lanes.ts';
import type { Trigger } from '../../lab/recording/trigger.ts';
import { Field } from '../controls/Field.tsx';
import { Select } from '../controls/Select.tsx';
import { FormDialog } from './FormDialog.tsx';
import { selectedLane, signalLanes } from './lane-actions.ts';
import { follow, useAnswers, useView } from './view.ts';

const CONDITIONS: { value: Trigger['on']; label: string }[] = [
  { value: 'rising', label: 'Rising edge' },
  { value: 'falling', label: 'Falling edge' },
  { value: 'edge', label: 'Either edge' },
  { value: 'high', label: 'High level' },
  { value: 'low', label: 'Low level' },
];

/** The middle of what the lane has been showing. */
function middleVolts(id: string): number {
  const readout = useAnswers.getState().measured?.readouts.get(id);
  const levels = readout && 'levels' in readout ? readout.levels : null;
  return levels ? Number(((levels.min + levels.max) / 2).toFixed(2)) : 2.5;
}

export function TriggerDialog({ lane }: { lane?: Lane }) {
  const [lanes] = useState(signalLanes);
  const present = useView((view) => view.trigger);
  const likely = [lane?.id, present?.signal, selectedLane()?.id].find((id) => lanes.some((other) => other.id === id));
  const [signal, setSignal] = useState(likely ?? lanes[0]?.id ?? '');
  const [on, setOn] = useState(present?.on ?? 'rising');
  const [mode, setMode] = useState(present?.armedAt === undefined ? 'Repeating' : 'Single');
  const [volts, setVolts] = useState<string | null>(null);
  const analog = lanes.find(({ id }) => id === signal)?.kind === 'voltage';
  const threshold = volts ?? String((present?.signal === signal ? present.volts : undefined) ?? middleVolts(signal));

  const arm = () => {
    const trigger = {
      signal,
      on,
      volts: analog ? Number(threshold) : undefined,
      armedAt: mode === 'Single' ? 0 : undefined,
    };
    useView.setState({ trigger, stepped: false });
    follow();
  };
  return (
    <FormDialog
      title="Trigger"
      submit="Arm"
      onSubmit={arm}
      alternative={present !== null && { label: 'Turn off', run: () => useView.setState({ trigger: null }) }}
      note="A repeating trigger makes a wave stand still. A single one holds the view on the next event, while the lab runs on; Live arms it again."
    >
      <Field label="Signal">
        <Select required value={signal} options={lanes.map(({ id }) => id)} onChange={setSignal} />
      </Field>
      <Field label="Condition">
        <Select value={on} options={CONDITIONS} onChange={setOn} />
      </Field>
      <Field label="Mode">
        <Select value={mode} options={['Repeating', 'Single']} onChange={setMode} />
      </Field>
      {analog && (
        <Field label="Threshold (V)">
          <input
            type="number"
            step="any"
            required
            value={threshold}
            onChange={(event) => setVolts(event.target.value)}
          />
        </Field>
      )}
    </FormDialog>
  );
}
