import { Activity, TriangleAlert, X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import type { Detail, Step } from '../../lab/explain/step.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Menu, MenuItem } from '../controls/Menu.tsx';
import { showPanel } from '../lab/panels.ts';
import { select } from '../lab/selection.ts';
import { addSignal } from '../waveforms/section.ts';
import { useSignalState, useSignalText } from './live.ts';

const INDENT_PIXELS = 14;
const ADD = 'Add to waveforms';

/** The explanation of the selected pin, net or block, step by step. */
export function DetailPane({ detail: { title, steps, probes }, onClose }: { detail: Detail; onClose(): void }) {
  const list = useRef<HTMLOListElement>(null);
  const firstBreak = steps.findIndex(({ broken }) => broken);
  useEffect(() => {
    list.current?.children[Math.max(0, firstBreak)]?.scrollIntoView({ block: 'nearest' });
  }, [title, firstBreak]);
  return (
    <section className="schematic-detail" aria-label={title}>
      <header>
        <strong>{title}</strong>
        <span className="spacer" />
        {probes.length === 1 && (
          <Button variant="quiet" icon={Activity} onClick={() => addSignal(probes[0])}>
            {ADD}
          </Button>
        )}
        {probes.length > 1 && (
          <Menu
            trigger={
              <Button variant="quiet" icon={Activity}>
                {ADD}
              </Button>
            }
          >
            {probes.map((probe) => (
              <MenuItem key={probe} onSelect={() => addSignal(probe)}>
                {probe}
              </MenuItem>
            ))}
          </Menu>
        )}
        <IconButton icon={X} label="Close the explanation" keys="Esc" onClick={onClose} />
      </header>
      <ol ref={list} tabIndex={0}>
        {steps.map((step, index) => (
          <StepRow key={index} step={step} repeats={step.signal === steps[index - 1]?.signal} />
        ))}
      </ol>
    </section>
  );
}

function StepRow({ step: { signal, text, register, broken, depth }, repeats }: { step: Step; repeats: boolean }) {
  const [state, value] = [useSignalState(signal), useSignalText(signal)];
  // A paused wave has a frequency too, but the question is about its level.
  const reading = state === 'high' || state === 'low' ? state : value;
  const showRegister = (name: string): void => {
    select({ kind: 'register', name });
    showPanel('registers');
  };
  return (
    <li className={broken ? 'broken' : undefined}>
      <span className={`schematic-reading ${state ?? ''}`}>{repeats ? '' : reading}</span>
      <span style={{ paddingLeft: depth * INDENT_PIXELS }}>
        {broken && <TriangleAlert role="img" aria-hidden={false} aria-label="The path is broken here:" />}
        {text}
      </span>
      {register && (
        <button type="button" title={`Show ${register} in Registers`} onClick={() => showRegister(register)}>
          {register}
        </button>
      )}
    </li>
  );
}
