import { useVirtualizer } from '@tanstack/react-virtual';
import { SearchX } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState } from 'react';
import { EmptyState } from '../controls/EmptyState.tsx';
import { Select } from '../controls/Select.tsx';
import { useSelection, type Selection } from '../lab/selection.ts';
import { useLab } from '../lab/store.ts';
import { usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';
import { Changes } from './changes.ts';
import { RegisterItem } from './RegisterItem.tsx';
import './registers.css';
import { registerRows, SCOPES, search, type Scope } from './rows.ts';

const ROW_HEIGHT = 22;
const SUMMARY_MS = 300;
const BLOCK_NAME = /^(D[BC][BC]|A[CS][B-E])\d\d/;

export default function RegistersPanel() {
  const [text, setText] = useState('');
  const [scope, setScope] = useState<Scope>('All');
  const generation = useLab((lab) => lab.generation);
  const listAll = () => {
    setText('');
    setScope('All');
  };
  return (
    <>
      <div className="panel-toolbar">
        <input
          className="spacer"
          type="search"
          aria-label="Search the registers"
          placeholder="Name, address or field"
          size={8}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        <Select
          aria-label="Registers to list"
          value={scope}
          options={Object.keys(SCOPES) as Scope[]}
          onChange={setScope}
        />
      </div>
      <RegisterList key={generation} text={text} scope={scope} onListAll={listAll} />
      <BlockSummary />
    </>
  );
}

function RegisterList({ text, scope, onListAll }: { text: string; scope: Scope; onListAll: () => void }) {
  const part = useLab((lab) => lab.part);
  const selection = useSelection();
  const rows = useMemo(() => registerRows(part), [part]);
  const found = useMemo(() => search(rows, text), [rows, text]);
  const [changes] = useState(() => new Changes());
  const readings = usePoll(async () => {
    const { running, time, ...snapshot } = await worker.registers();
    const values = rows.map((row) => row.read(snapshot));
    const changed = changes.note(values, running, time, performance.now());
    return new Map(rows.map((row, index) => [row, { value: values[index], changed: changed[index] }]));
  }, []);
  const shown = readings ? found.filter((row) => SCOPES[scope](row, readings.get(row)!.value)) : [];

  const body = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- the build does not use the React Compiler
  const list = useVirtualizer({
    count: shown.length,
    getScrollElement: () => body.current,
    estimateSize: () => ROW_HEIGHT,
    getItemKey: (index) => shown[index].name,
    overscan: 4,
  });
  const reveal = useEffectEvent(() => {
    const index = shown.findIndex(({ name }) => belongsTo(name, selection));
    if (index >= 0) list.scrollToIndex(index, { align: selection?.kind === 'register' ? 'auto' : 'start' });
  });
  const ready = readings !== undefined;
  const unfiltered = text === '' && scope === 'All';
  // A register that is selected in another panel must not stay hidden by a search.
  const uncover = useEffectEvent(() => {
    if (ready && selection?.kind === 'register' && !shown.some(({ name }) => name === selection.name)) onListAll();
  });
  useEffect(() => uncover(), [selection]);
  useEffect(() => reveal(), [selection, ready, unfiltered]);

  return (
    <div ref={body} className="panel-body">
      {ready && shown.length === 0 && <EmptyState icon={SearchX} title="No register matches" />}
      <div className="register-list" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, key, start }) => {
          const row = shown[index];
          const related = belongsTo(row.name, selection);
          return (
            <div key={key} ref={list.measureElement} data-index={index} style={{ top: start }}>
              <RegisterItem
                row={row}
                {...readings!.get(row)!}
                open={related && selection?.kind === 'register'}
                related={related}
              />
            </div>
          );
        })}
      </div>
    </div>
  );
}

/** What the registers of the selected block add up to. */
function BlockSummary() {
  const block = useSelection((selection) => BLOCK_NAME.exec(selection?.name ?? '')?.[0]);
  const summary = usePoll(
    async () => block && { block, text: await worker.views.describe(block) },
    [block],
    SUMMARY_MS,
  );
  if (!summary || !summary.text) return null;
  return (
    <p className="register-block">
      <strong>{summary.block}</strong> {summary.text}
    </p>
  );
}

/** A register is part of a block by its name, and of a pin by its port. */
function belongsTo(register: string, selection: Selection | null): boolean {
  if (selection?.kind === 'block') return register.startsWith(selection.name);
  if (selection?.kind === 'pin') return register.startsWith(`PRT${selection.name[1]}`);
  return selection?.kind === 'register' && register === selection.name;
}
