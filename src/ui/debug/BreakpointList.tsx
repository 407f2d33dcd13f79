import { Plus, X } from 'lucide-react';
import { memo, useEffect, useId, useState, type SubmitEvent } from 'react';
import type { Breakpoint } from '../../lab/debugger/breakpoints.ts';
import { showCode } from '../code/focus.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Select } from '../controls/Select.tsx';
import { attempt, messageOf } from '../lab/notices.ts';
import { useLab } from '../lab/store.ts';
import { worker } from '../lab/worker.ts';
import { addBreakpoint, addressesOf, changeBreakpoints, sameBreakpoint, useBreakpoints } from './breakpoints.ts';
import { useCpu, type View } from './cpu.ts';
import { describeBreakpoint } from './describe.ts';
import { CONDITIONS } from './parse-breakpoint.ts';

export function BreakpointList({ view: { stop, moving } }: { view: View }) {
  const { breakpoints } = useBreakpoints();
  const hit = !moving && stop?.reason === 'breakpoint' ? stop.breakpoint : undefined;
  return (
    <>
      <BreakpointForm />
      <ul className="debug-list" aria-label="Breakpoints">
        {breakpoints.map((breakpoint, index) => (
          <BreakpointRow
            key={index}
            breakpoint={breakpoint}
            hit={hit !== undefined && sameBreakpoint(hit, breakpoint)}
          />
        ))}
      </ul>
      {breakpoints.length === 0 && (
        <p className="debug-note">No breakpoints. Add one here, or click in the margin of the code.</p>
      )}
      {breakpoints.length > 1 && (
        <Button variant="quiet" onClick={() => changeBreakpoints(() => [])}>
          Remove all
        </Button>
      )}
    </>
  );
}

function BreakpointRow({ breakpoint, hit }: { breakpoint: Breakpoint; hit: boolean }) {
  const map = useCpu((cpu) => cpu.map);
  const text = describeBreakpoint(breakpoint, map);
  const address = addressesOf(breakpoint, map).at(0);
  const replace = (...others: Breakpoint[]) =>
    changeBreakpoints((all) => all.flatMap((it) => (it === breakpoint ? others : [it])));
  return (
    <li className={hit ? 'selected' : undefined}>
      <input
        type="checkbox"
        aria-label={`Enable ${text}`}
        checked={!breakpoint.disabled}
        onChange={() => replace({ ...breakpoint, disabled: !breakpoint.disabled })}
      />
      {address === undefined ? (
        <span className="debug-link">
          <span className="mono">{text}</span>
          {breakpoint.kind === 'line' && <span className="badge warning">no code</span>}
        </span>
      ) : (
        <button type="button" className="debug-link" onClick={() => showCode(address)}>
          <span className="mono">{text}</span>
        </button>
      )}
      <IconButton icon={X} label={`Remove ${text}`} onClick={() => replace()} />
    </li>
  );
}

const BreakpointForm = memo(function BreakpointForm() {
  const map = useCpu((cpu) => cpu.map);
  const part = useLab((lab) => lab.part);
  const [signals, setSignals] = useState<string[]>([]);
  const [condition, setCondition] = useState(CONDITIONS[0]);
  const [text, setText] = useState('');
  const [error, setError] = useState('');
  const listId = useId();
  useEffect(() => attempt(worker.debug.signals().then(setSignals)), [part]);
  const names = { part, map, signals };

  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    try {
      addBreakpoint(condition.parse(text.trim(), names));
      setText('');
    } catch (failure) {
      setError(messageOf(failure));
    }
  };
  return (
    <form onSubmit={submit} onChange={() => setError('')}>
      <div className="debug-form">
        <Select
          aria-label="Kind of breakpoint"
          value={CONDITIONS.indexOf(condition)}
          options={CONDITIONS.map(({ label }, value) => ({ value, label }))}
          onChange={(index) => setCondition(CONDITIONS[index])}
        />
        <input
          aria-label="Break on"
          aria-invalid={error !== ''}
          list={listId}
          required
          maxLength={1000}
          spellCheck={false}
          placeholder={condition.placeholder}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <IconButton type="submit" icon={Plus} label="Add breakpoint" />
      </div>
      <datalist id={listId}>
        {[...new Set(condition.suggestions(names))].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {error && (
        <p className="debug-note field-error" role="alert">
          {error}
        </p>
      )}
    </form>
  );
});
