import { Circle, FileDown } from 'lucide-react';
import { useState } from 'react';
import { stemOf } from '../../firmware/project/file-set.ts';
import { saveHex } from '../app/commands.ts';
import { closeDialog } from '../app/dialogs.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Field } from '../controls/Field.tsx';
import { download } from '../lab/download.ts';
import { attempt, notify } from '../lab/notices.ts';
import { useLab } from '../lab/store.ts';
import { restartLab } from '../session/load.ts';

const writers = () => import('../session/scenario.ts');

const KINDS = {
  benchScenario: 'The bench as it is now: parts, driven pins and probes',
  recordedScenario: 'A recording: all that you did since time 0, as steps',
};

export function ScenarioDialog() {
  const { name = '', image } = useLab((lab) => lab.firmware) ?? {};
  const assembled = image?.format === 'asm';
  const [firmware, setFirmware] = useState(assembled || /\.zip$/i.test(name) ? `${stemOf(name)}.hex` : name);
  const [kind, setKind] = useState<keyof typeof KINDS>('benchScenario');

  const save = async () => download(`${stemOf(name)}.yaml`, await (await writers())[kind](firmware));
  const record = async () => {
    closeDialog();
    await restartLab();
    notify('news', 'Recording from time 0. When you have finished, save the scenario from the Lab menu.');
  };

  return (
    <Dialog
      title="Save or record a scenario"
      onClose={closeDialog}
      actions={
        <>
          <Button icon={Circle} onClick={() => attempt(record())}>
            Start a new recording
          </Button>
          <span className="spacer" />
          <Button icon={FileDown} onClick={saveHex}>
            Save the .hex
          </Button>
          <Button variant="primary" onClick={() => attempt(save())}>
            Save the scenario
          </Button>
        </>
      }
    >
      <p>
        A scenario is a text file that this page opens and <code>psoc-lab test</code> runs. The lab is always recording;
        a recording ends by checking the outputs as they are now.
      </p>
      <div className="choices" role="radiogroup" aria-label="What to save">
        {(Object.keys(KINDS) as (keyof typeof KINDS)[]).map((other) => (
          <label key={other} className="choice">
            <input type="radio" name="kind" checked={other === kind} onChange={() => setKind(other)} />
            {KINDS[other]}
          </label>
        ))}
      </div>
      <Field label="The firmware's file, relative to the scenario">
        <input value={firmware} spellCheck={false} onChange={({ target }) => setFirmware(target.value)} />
      </Field>
    </Dialog>
  );
}
