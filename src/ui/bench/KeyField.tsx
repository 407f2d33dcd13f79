import type { Key } from '../../bench/part.ts';
import { withSignal } from '../../bench/signals/signal-file.ts';
import { MOST_SIGNAL_BYTES } from '../../bench/signals/signal.ts';
import { bondedPins, parsePin, pinName } from '../../chip/catalog/pins.ts';
import { Field } from '../controls/Field.tsx';
import { Select } from '../controls/Select.tsx';
import { useLab } from '../lab/store.ts';
import { isOptional, type Draft } from './draft.ts';

interface KeyFieldProps {
  name: string;
  spec: Key;
  draft: Draft;
  error?: string;
  onChange: (changes: Draft) => void;
  onError: (error: unknown) => void;
}

const PLACEHOLDERS = new Map<unknown, string>([
  ['pins', 'P2.0 P2.1 P2.2 …'],
  ['contents', '05: 01 94'],
]);

async function readFile(file: File): Promise<Draft> {
  // One byte too many is enough to be refused.
  const bytes = new Uint8Array(await file.slice(0, MOST_SIGNAL_BYTES + 1).arrayBuffer());
  return withSignal({ file: file.name }, bytes);
}

function Control({ name, spec, draft, error, onChange, onError }: KeyFieldProps) {
  const pins = bondedPins(useLab((lab) => lab.part));
  const { control } = spec;
  const value = String(draft[name]);
  const set = (text: string) => onChange({ [name]: text });
  if (typeof control === 'object') return <Select value={value} options={control.map(String)} onChange={set} />;
  if (control === 'port')
    return <Select value={value} options={[...new Set(pins.map((pin) => String(pin >> 3)))]} onChange={set} />;
  if (control === 'pin') {
    const options = [...(isOptional(spec) ? [{ value: '', label: 'none' }] : []), ...pins.map(pinName)];
    return <Select value={value && pinName(parsePin(value)!)} options={options} onChange={set} />;
  }
  if (control === 'file')
    return (
      <input
        type="file"
        onChange={({ target }) => {
          if (target.files?.length) readFile(target.files[0]).then(onChange, onError);
        }}
      />
    );
  const Text = control === 'contents' ? 'textarea' : 'input';
  return (
    <Text
      className="mono"
      value={value}
      placeholder={PLACEHOLDERS.get(control)}
      aria-invalid={error !== undefined}
      spellCheck={false}
      autoComplete="off"
      onChange={({ target }) => set(target.value)}
    />
  );
}

/** The form's control for one key of a part. */
export function KeyField(props: KeyFieldProps) {
  const { name, spec, draft, error, onChange } = props;
  const { label, control } = spec;
  if (control === 'hidden') return null;
  if (control === 'flag')
    return (
      <label className="bench-check">
        <input
          type="checkbox"
          checked={draft[name] === true}
          onChange={({ target }) => onChange({ [name]: target.checked })}
        />
        {label}
      </label>
    );
  return (
    <div className={control === 'pins' || control === 'contents' || control === 'file' ? 'wide' : undefined}>
      <Field label={control === 'file' && draft[name] ? `${label}: ${draft[name]}` : label} error={error}>
        <Control {...props} />
      </Field>
    </div>
  );
}
