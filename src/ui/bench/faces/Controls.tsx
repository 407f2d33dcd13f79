import { Fingerprint, RotateCcw, RotateCw } from 'lucide-react';
import { useRef, type KeyboardEvent, type ReactNode } from 'react';
import { IconButton } from '../../controls/Button.tsx';
import { act } from '../section.ts';
import type { FaceProps } from './face.ts';

const DEGREES_PER_DETENT = 15;
/** A click that has no length, such as a screen reader's, is a press of this long. */
const TAP = '100ms';
/** The shortest hold, so that firmware which debounces still sees a quick click. */
const SHORTEST_HOLD_MS = 60;

interface HoldProps {
  id: string;
  action: 'press' | 'touch';
  held: boolean;
  children?: ReactNode;
}

/** Is held by the pointer, Space or Enter. With Shift it stays down, which lets one hold several. */
function Hold({ id, action, held, children }: HoldProps) {
  const since = useRef<number | null>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const down = (latch: boolean) => {
    clearTimeout(timer.current);
    since.current = latch ? null : performance.now();
    act(id, { type: latch && held ? 'release' : action });
  };
  const up = () => {
    if (since.current === null) return;
    const rest = since.current + SHORTEST_HOLD_MS - performance.now();
    since.current = null;
    timer.current = setTimeout(() => act(id, { type: 'release' }), rest);
  };
  const onKey = (event: KeyboardEvent) => {
    if (event.key !== ' ' && event.key !== 'Enter') return;
    event.preventDefault();
    if (event.type === 'keyup') up();
    else if (!event.repeat) down(event.shiftKey);
  };
  return (
    <button
      type="button"
      className={`bench-${action}`}
      aria-label={`${action === 'press' ? 'Press' : 'Touch'} ${id}`}
      aria-pressed={held}
      title="Hold it down. With Shift it stays."
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        down(event.shiftKey);
      }}
      onLostPointerCapture={up}
      onKeyDown={onKey}
      onKeyUp={onKey}
      onBlur={up}
      onClick={({ detail }) => detail === 0 && act(id, { type: action, for: TAP })}
    >
      {children}
    </button>
  );
}

export function ButtonFace({ config, view }: FaceProps<'button'>) {
  return <Hold id={config.id} action="press" held={view.held} />;
}

export function PadFace({ config, view }: FaceProps<'pad'>) {
  return (
    <Hold id={config.id} action="touch" held={view.held}>
      <Fingerprint aria-hidden />
    </Hold>
  );
}

export function SwitchFace({ config: { id, on } }: FaceProps<'switch'>) {
  return (
    <button
      type="button"
      className="bench-switch"
      role="switch"
      aria-label={id}
      aria-checked={on}
      onClick={() => act(id, { type: 'flip', on: !on })}
    />
  );
}

export function EncoderFace({ config: { id }, view }: FaceProps<'encoder'>) {
  const turn = (by: number) => act(id, { type: 'turn', by });
  return (
    <div className="bench-row">
      <IconButton variant="plain" icon={RotateCcw} label={`Turn ${id} anticlockwise`} onClick={() => turn(-1)} />
      <span className="bench-knob" style={{ rotate: `${view.detents * DEGREES_PER_DETENT}deg` }} />
      <IconButton variant="plain" icon={RotateCw} label={`Turn ${id} clockwise`} onClick={() => turn(1)} />
      <span className="muted">at detent {Math.round(view.detents)}</span>
    </div>
  );
}
