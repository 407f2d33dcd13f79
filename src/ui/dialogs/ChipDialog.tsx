import { useState } from 'react';
import { findPart, PARTS, type PartSpec } from '../../chip/catalog/parts.ts';
import { usedBytes } from '../../firmware/image.ts';
import { grouped } from '../../lab/explain/words.ts';
import { closeDialog } from '../app/dialogs.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Field } from '../controls/Field.tsx';
import { opening } from '../files/open.ts';
import { usePrograms } from '../files/programs.ts';
import { useLab } from '../lab/store.ts';
import { restartLab } from '../session/load.ts';

const FAMILIES = [...new Set(PARTS.map(({ family }) => family))];

/** Neither .hex nor .rom names its chip, so the lab shows how it chose one, and lets the user overrule it. */
export function ChipDialog() {
  const firmware = useLab((lab) => lab.firmware);
  const part = useLab((lab) => lab.part);
  const programs = usePrograms();
  const [chosen, setChosen] = useState(part);
  if (!firmware) return null;
  const { name, image, debug, suggestedChip, evidence } = firmware;
  const used = usedBytes(image.flash);
  const thenClose = (work: () => Promise<unknown>) => {
    closeDialog();
    opening(work);
  };

  return (
    <Dialog
      title="Firmware and chip"
      onClose={closeDialog}
      actions={
        <Button
          variant="primary"
          disabled={chosen === part}
          onClick={() => thenClose(() => restartLab({ chip: chosen.name }))}
        >
          Restart on this chip
        </Button>
      }
    >
      <p className="firmware-summary">
        <strong>{name}</strong> uses {grouped(used)} bytes of flash, and has{' '}
        {debug ? `${debug.symbols.length} symbols` : 'no symbols'}.
      </p>
      {evidence.length > 0 && (
        <section>
          <h3 className="caption">Why the {suggestedChip}</h3>
          <ul className="evidence">
            {evidence.map((reason, index) => (
              <li key={index}>{reason}</li>
            ))}
          </ul>
        </section>
      )}
      <Field label="Chip">
        <select value={chosen.name} onChange={({ target }) => setChosen(findPart(target.value))}>
          {FAMILIES.map((family) => (
            <optgroup key={family} label={family}>
              {PARTS.filter((other) => other.family === family).map(({ name, package: { pins, kind }, flashBytes }) => (
                <option key={name} value={name} disabled={used > flashBytes}>
                  {name}, {pins.length}-pin {kind}
                  {used > flashBytes ? ' (too little flash)' : name === suggestedChip ? ' (suggested)' : ''}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      </Field>
      <p className="muted">{describe(chosen)}</p>
      {programs?.name === name && (
        <Field label="The same files also hold">
          <select value="" onChange={({ target: { value } }) => thenClose(() => programs.open(value))}>
            <option value="">Open another program…</option>
            {programs.others.map((path) => (
              <option key={path}>{path}</option>
            ))}
          </select>
        </Field>
      )}
    </Dialog>
  );
}

function describe({ flashBytes, ramPages, digitalRows, analogColumns, limitedColumns }: PartSpec): string {
  const limited = limitedColumns > 0 ? ` and ${limitedColumns} of type E` : '';
  return `${flashBytes / 1024} KB of flash, ${ramPages * 256} bytes of RAM, ${digitalRows * 4} digital blocks, ${analogColumns} analog columns${limited}.`;
}
