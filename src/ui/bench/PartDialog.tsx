import { useId, useState, type SubmitEvent } from 'react';
import { kindOf, pinsOf, type FullPartConfig, type PartConfig, type PartType } from '../../bench/catalog.ts';
import { freeId } from '../../bench/free-id.ts';
import { bondedPins, pinName } from '../../chip/catalog/pins.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Field } from '../controls/Field.tsx';
import { messageOf } from '../lab/notices.ts';
import { showPanel } from '../lab/panels.ts';
import { useSelection } from '../lab/selection.ts';
import { useLab } from '../lab/store.ts';
import { configOf, draftOf, newDraft, type Draft } from './draft.ts';
import { KeyField } from './KeyField.tsx';
import { applyToBench, useBench } from './section.ts';

interface PartDialogProps {
  type: PartType;
  /** The part to change. Without it, a new one is added. */
  config?: PartConfig;
  onAdded?: (id: string) => void;
  onClose: () => void;
}

/** A new part starts on the selected pin, or else on pins that have nothing on them. */
function firstDraft(type: PartType, config: PartConfig | undefined): Draft {
  const { parts } = useBench.getState();
  // Only the saved part has a recording's file in it.
  if (config) return draftOf({ ...parts.find(({ id }) => id === config.id), ...config } as PartConfig);
  const selection = useSelection.getState();
  const pins = bondedPins(useLab.getState().part).map(pinName);
  const used = parts.flatMap((part) => pinsOf(part as FullPartConfig));
  const rank = (pin: string) => (pin === selection?.name ? -1 : Number(used.includes(pin)));
  return newDraft(
    type,
    freeId(type, parts),
    pins.toSorted((a, b) => rank(a) - rank(b)),
  );
}

export function PartDialog({ type, config, onAdded, onClose }: PartDialogProps) {
  const { title, summary, keys } = kindOf(type);
  const formId = useId();
  const [draft, setDraft] = useState(() => firstDraft(type, config));
  const [error, setError] = useState('');
  const fail = (cause: unknown) => setError(messageOf(cause));
  const change = (changes: Draft) => {
    setDraft((before) => ({ ...before, ...changes }));
    setError('');
  };
  const save = async () => {
    const part = configOf(type, draft);
    await applyToBench(config ? { type: 'change-part', id: config.id, part } : { type: 'add-part', part });
    if (type === 'serial') showPanel('serial');
    onAdded?.(part.id);
    onClose();
  };
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    save().catch(fail);
  };
  const [, named, complaint] =
    /^(\w+)(?:\.\w+)?: (.*)$/s.exec(error.replace(/^"(\w+)" is missing\./, '$1: This is needed.')) ?? [];
  const faultyKey = named === 'id' || (Object.hasOwn(keys, named) && keys[named].control !== 'hidden') ? named : null;
  const errorOf = (name: string) => (name === faultyKey ? complaint : undefined);

  return (
    <Dialog
      title={config ? `${title} ${config.id}` : `New part: ${title}`}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" type="submit" form={formId}>
            {config ? 'Apply' : 'Add'}
          </Button>
        </>
      }
    >
      <p className="muted">{summary}.</p>
      <form id={formId} className="bench-form" onSubmit={submit}>
        <div>
          <Field label="Name" error={errorOf('id')}>
            <input
              value={String(draft.id)}
              spellCheck={false}
              onChange={({ target }) => change({ id: target.value })}
            />
          </Field>
        </div>
        {Object.entries(keys).map(([name, spec]) => (
          <KeyField
            key={name}
            name={name}
            spec={spec}
            draft={draft}
            error={errorOf(name)}
            onChange={change}
            onError={fail}
          />
        ))}
      </form>
      {error && !faultyKey && (
        <p className="field-error" role="alert">
          {error}
        </p>
      )}
    </Dialog>
  );
}
