import { Eraser, Settings2, Speech } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import type { PartView } from '../../../workers/api/bench.ts';
import { framing, grouped } from '../../lab/explain/words.ts';
import { PartDialog } from '../bench/PartDialog.tsx';
import { LINE_ENDINGS, act, useBench, type TerminalSettings } from '../bench/section.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Field } from '../controls/Field.tsx';
import { Select } from '../controls/Select.tsx';
import { notify } from '../lab/notices.ts';
import { useTheme } from '../lab/theme.ts';
import { usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';
import { Screen } from './screen.ts';

const POLL_MS = 30;
/** Pasted text goes no faster than firmware that polls can take it. */
const GAP = '1ms';
const BACKSPACE = { typed: '\x7f', sent: '\b' };

function configure(changes: Partial<TerminalSettings>): void {
  useBench.setState(({ terminal }) => ({ terminal: { ...terminal, ...changes } }));
}

function SendBytes({ id }: { id: string }) {
  const [bytes, setBytes] = useState('');
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        act(id, { type: 'send', bytes });
      }}
    >
      <input
        className="mono"
        aria-label="Bytes to send"
        placeholder="Send hex: FC 00 ↵"
        value={bytes}
        spellCheck={false}
        onChange={({ target }) => setBytes(target.value)}
      />
    </form>
  );
}

/** `children` go at the start of its toolbar. */
export function SerialTerminal({
  part: { config, view },
  children,
}: {
  part: PartView<'serial'>;
  children: ReactNode;
}) {
  const { id, baud, parity, toChip } = config;
  const { lineEnding, echo, hex, screenReader = false } = useBench((bench) => bench.terminal);
  const theme = useTheme();
  const parent = useRef<HTMLDivElement>(null);
  const [screen, setScreen] = useState<Screen | null>(null);
  const [editing, setEditing] = useState(false);

  const onTyped = useEffectEvent((typed: string) => {
    if (toChip === undefined) return notify('news', `${id} only listens: it has no pin to the chip.`);
    const text = typed.replaceAll('\r', LINE_ENDINGS[lineEnding]).replaceAll(BACKSPACE.typed, BACKSPACE.sent);
    act(id, { type: 'send', text, gap: GAP });
  });
  useEffect(() => {
    const created = new Screen(parent.current!, (typed) => onTyped(typed));
    setScreen(created);
    // Not from a control that is in use, but from the button that brought the terminal here and has gone.
    if (document.activeElement === document.body) created.focus();
    return () => created.dispose();
  }, []);
  useEffect(() => screen?.paint(), [screen, theme]);
  useEffect(() => screen?.setLook({ echo, hex }), [screen, echo, hex]);
  useEffect(() => screen?.setScreenReader(screenReader), [screen, screenReader]);
  usePoll(async () => screen?.update((mark) => worker.bench.transcript(id, mark)), [screen, echo, hex], POLL_MS);

  return (
    <>
      <div className="panel-toolbar">
        {children}
        <Button variant="quiet" icon={Settings2} title="Change the rate or the pins" onClick={() => setEditing(true)}>
          {grouped(baud)} baud, {framing(parity)}
        </Button>
        <span className="divider" />
        <Field label="Enter sends">
          <Select
            value={lineEnding}
            options={Object.keys(LINE_ENDINGS) as TerminalSettings['lineEnding'][]}
            onChange={(choice) => configure({ lineEnding: choice })}
          />
        </Field>
        <Button aria-pressed={echo} onClick={() => configure({ echo: !echo })}>
          Local echo
        </Button>
        <Button aria-pressed={hex} onClick={() => configure({ hex: !hex })}>
          Hex
        </Button>
        {hex && toChip !== undefined && <SendBytes id={id} />}
        <Button icon={Eraser} onClick={() => screen?.clear()}>
          Clear
        </Button>
        <IconButton
          icon={Speech}
          label="Screen reader mode"
          aria-pressed={screenReader}
          onClick={() => configure({ screenReader: !screenReader })}
        />
        {!echo && !hex && view.unanswered > 1 && <span className="muted">Local echo shows what you type.</span>}
        <span className="spacer" />
        {view.dropped > 0 && (
          <span className="badge warning" title="Bytes with a framing or parity error. Is the baud rate right?">
            {view.dropped} dropped
          </span>
        )}
        <span className="muted">
          {view.received} in, {view.sent} out
        </span>
      </div>
      <div className="serial-screen">
        <div ref={parent} />
      </div>
      {editing && <PartDialog type="serial" config={config} onClose={() => setEditing(false)} />}
    </>
  );
}
