import { ChevronDown, ChevronRight, Eye, Variable as VariableIcon } from 'lucide-react';
import { useState } from 'react';
import { create } from 'zustand';
import type { Watchpoint } from '../../lab/debugger/breakpoints.ts';
import {
  bytesOf,
  formatValue,
  hasParts,
  localsOf,
  parseValue,
  partsOf,
  type Variable,
} from '../../lab/debugger/variables.ts';
import { hex } from '../../sim/format.ts';
import { useFocus } from '../code/focus.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { EmptyState } from '../controls/EmptyState.tsx';
import { attempt } from '../lab/notices.ts';
import { worker } from '../lab/worker.ts';
import { sameBreakpoint, toggleBreakpoint, useBreakpoints } from './breakpoints.ts';
import { useCpu, type View } from './cpu.ts';

/** A list shows this many more at a time. */
const BATCH = 100;

/** These outlast a visit to another tab. */
const useOptions = create(() => ({ filter: '', inHex: false, opened: new Set<string>() }));

export function Variables({ view }: { view: View }) {
  const map = useCpu((cpu) => cpu.map);
  const frame = view.stack[useFocus((focus) => focus.frame)] ?? view.stack[0];
  const { filter, inHex } = useOptions();
  const matching = (variables: Variable[]) =>
    variables.filter(({ name }) => name.toLowerCase().includes(filter.trim().toLowerCase()));
  const locals = view.moving ? [] : localsOf(frame, map);
  const { globals } = map.info;
  if (globals.length + locals.length === 0) {
    return (
      <EmptyState icon={VariableIcon} title="No variables are known">
        Their names come from assembly source, or from the .mp and .dbg beside an image. The Memory panel shows all of
        the RAM.
      </EmptyState>
    );
  }
  const groups = [
    { title: `Locals of ${map.routineAt(frame.address)?.name}`, variables: matching(locals) },
    { title: 'Globals', variables: matching(globals.filter(({ space }) => space === 'ram')) },
    { title: 'Constants', variables: matching(globals.filter(({ space }) => space === 'flash')) },
  ].filter(({ variables }) => variables.length > 0);
  return (
    <>
      <div className="debug-form">
        <input
          type="search"
          aria-label="Filter variables"
          placeholder="Filter"
          value={filter}
          onChange={(event) => useOptions.setState({ filter: event.target.value })}
        />
        <Button aria-pressed={inHex} onClick={() => useOptions.setState({ inHex: !inHex })}>
          Hex
        </Button>
      </div>
      {groups.map(({ title, variables }) => (
        <div key={title} role="group" aria-label={title}>
          <div className="debug-heading">{title}</div>
          <VariableList variables={variables} view={view} depth={0} />
        </div>
      ))}
      {groups.length === 0 && <p className="debug-note">No variable has that in its name.</p>}
    </>
  );
}

function VariableList({ variables, view, depth }: { variables: Variable[]; view: View; depth: number }) {
  const [shown, setShown] = useState(BATCH);
  return (
    <>
      {variables.slice(0, shown).map((variable, index) => (
        <VariableRow key={`${index} ${variable.name}`} variable={variable} view={view} depth={depth} />
      ))}
      {variables.length > shown && (
        <Button variant="quiet" onClick={() => setShown(shown + BATCH)}>
          Show more of the {variables.length}
        </Button>
      )}
    </>
  );
}

function VariableRow({ variable, view, depth }: { variable: Variable; view: View; depth: number }) {
  const { name, space, address, type } = variable;
  const { inHex, opened } = useOptions();
  const before = useCpu((cpu) => cpu.before);
  const watchpoint: Watchpoint = { kind: 'watch', space: 'ram', address, length: type.size, on: 'change', name };
  const watched = useBreakpoints(({ breakpoints }) => breakpoints.some((other) => sameBreakpoint(other, watchpoint)));
  const bytes = bytesOf(variable, view);
  const changed = before !== null && bytesOf(variable, before).some((byte, i) => byte !== bytes[i]);
  const open = opened.has(name) && hasParts(variable);
  const toggle = () =>
    useOptions.setState({ opened: new Set(open ? [...opened].filter((it) => it !== name) : [...opened, name]) });
  const inMemory = bytes.length === type.size && type.size > 0;
  return (
    <>
      <div className="debug-variable" style={{ paddingLeft: 10 * depth }}>
        {hasParts(variable) ? (
          <IconButton
            icon={open ? ChevronDown : ChevronRight}
            label={`Parts of ${name}`}
            aria-expanded={open}
            onClick={toggle}
          />
        ) : (
          <span />
        )}
        <span
          className="mono"
          title={`${type.name} ${name}, in ${space === 'ram' ? 'RAM' : 'flash'} at ${hex(address, 3)}h`}
        >
          {name} <span className="muted">{type.name}</span>
        </span>
        <Value
          variable={variable}
          text={formatValue(type, bytes, inHex)}
          changed={changed}
          editable={inMemory && type.kind !== 'array' && type.kind !== 'struct'}
        />
        {space === 'ram' && inMemory && (
          <IconButton
            icon={Eye}
            label={`Break when ${name} changes`}
            aria-pressed={watched}
            onClick={() => toggleBreakpoint(watchpoint)}
          />
        )}
      </div>
      {open && <VariableList variables={partsOf(variable, view)} view={view} depth={depth + 1} />}
    </>
  );
}

/** Enter writes what was typed; Escape or leaving gives up. */
function Value({
  variable,
  text,
  changed,
  editable,
}: {
  variable: Variable;
  text: string;
  changed: boolean;
  editable: boolean;
}) {
  const { name, space, address, type } = variable;
  const [draft, setDraft] = useState<string | null>(null);
  const write = async (typed: string) => {
    await worker.debug.write(space, address, parseValue(type, typed));
    setDraft(null);
  };
  return (
    <input
      className={changed ? 'hex-input changed' : 'hex-input'}
      style={{ width: `calc(${Math.max((draft ?? text).length, 4)}ch + 12px)` }}
      aria-label={name}
      title={editable ? 'Type a value and press Enter' : text}
      value={draft ?? text}
      readOnly={!editable}
      spellCheck={false}
      autoComplete="off"
      onFocus={(event) => event.target.select()}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={() => setDraft(null)}
      onKeyDown={({ key }) => {
        if (key === 'Enter' && draft !== null) attempt(write(draft));
        if (key === 'Escape') setDraft(null);
      }}
    />
  );
}
