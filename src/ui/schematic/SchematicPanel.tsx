import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Reading } from '../../lab/explain/gauges.ts';
import type { View } from '../../lab/explain/views.ts';
import { clamp } from '../../sim/clamp.ts';
import { Button } from '../controls/Button.tsx';
import { select } from '../lab/selection.ts';
import { usePoll } from '../lab/use-poll.ts';
import { DetailPane } from './DetailPane.tsx';
import { Drawing } from './Drawing.tsx';
import { LiveContext, createLive } from './live.ts';
import type { Scene } from './scene.ts';
import './panel.css';
import './schematic.css';
import { selectSubject, useSubject } from './subject.ts';
import { useWidth } from './use-width.ts';

interface SchematicProps<Picture> {
  label: string;
  ask(
    selected: string | null,
    signals: readonly string[],
  ): Promise<View<Picture> & { readings: Record<string, Reading> }>;
  layOut(picture: Picture, width: number, showUnused: boolean): Scene;
  /** What to tell the user if there is nothing to see. */
  explainEmpty(picture: Picture): string | null;
  legend: ReactNode;
}

/** Wider panels are drawn larger, up to a limit, before the extra width goes to the layout. */
const UNZOOMED_WIDTH = 900;
const LARGEST_ZOOM = 1.5;

/** A live schematic with its legend, and the explanation of whatever is selected. */
export function SchematicPanel<Picture>({ label, ask, layOut, explainEmpty, legend }: SchematicProps<Picture>) {
  const [live] = useState(createLive);
  const [showUnused, setShowUnused] = useState(false);
  const body = useRef<HTMLDivElement>(null);
  const width = useWidth(body);
  const zoom = clamp(width / UNZOOMED_WIDTH, 1, LARGEST_ZOOM);
  const { subject, registerOwner } = useSubject();

  const [signals, setSignals] = useState<readonly string[]>([]);
  const view = usePoll(() => ask(subject, signals), [subject, signals]);
  const { picture, detail } = view ?? {};
  const scene = useMemo(
    () => (picture && width > 0 ? layOut(picture, Math.floor(width / zoom), showUnused) : undefined),
    [picture, width, zoom, showUnused, layOut],
  );

  const shown = useMemo(() => signalsOf(scene, detail?.steps), [scene, detail]);
  if (shown.join() !== signals.join()) setSignals(shown);
  useLayoutEffect(() => live.setState({ readings: view?.readings ?? {} }), [live, view]);
  useEffect(
    () => live.setState({ marked: new Set([...(detail?.path ?? []), registerOwner]), selected: subject }),
    [live, detail, subject, registerOwner],
  );
  // The explanation takes some of the room, so it may have covered what it explains.
  const explained = detail?.title;
  useEffect(() => {
    const chosen = [...(body.current?.querySelectorAll('[aria-pressed=true]') ?? [])];
    (chosen.find((part) => part === document.activeElement) ?? chosen[0])?.scrollIntoView({ block: 'nearest' });
  }, [explained]);

  const close = (): void => {
    select(null);
    if (!body.current?.contains(document.activeElement))
      body.current?.querySelector('svg')?.focus({ preventScroll: true });
  };
  const empty = picture && explainEmpty(picture);
  return (
    <LiveContext value={live}>
      <div className="panel-toolbar schematic-legend">
        {legend}
        <span className="spacer" />
        <Button aria-pressed={showUnused} onClick={() => setShowUnused(!showUnused)}>
          Show unused
        </Button>
      </div>
      <div
        className="schematic-frame"
        onKeyDown={({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && close()}
      >
        <div className="schematic-split">
          <div className="panel-body" ref={body}>
            {empty && <p className="schematic-empty">{empty}</p>}
            {scene && <Drawing scene={scene} zoom={zoom} label={label} onSelect={selectSubject} />}
          </div>
          {detail && <DetailPane detail={detail} onClose={close} />}
        </div>
      </div>
    </LiveContext>
  );
}

function signalsOf(scene: Scene | undefined, steps: readonly { signal: string | null }[] = []): string[] {
  const shown = (scene?.shapes ?? []).flatMap((shape) =>
    'signal' in shape && !('faint' in shape && shape.faint) ? shape : [],
  );
  return [...new Set([...shown, ...steps].flatMap(({ signal }) => signal ?? []))];
}
