import { pointer } from 'd3';
import { ContextMenu } from 'radix-ui';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Lane } from '../../lab/recording/lanes.ts';
import { attempt } from '../lab/notices.ts';
import { BEAT_MS, usePoll } from '../lab/use-poll.ts';
import { attachGestures, handleKey } from './gestures.ts';
import { LaneRows } from './LaneRows.tsx';
import { AXIS_HEIGHT, LABEL_WIDTH, layOut, rowsInView } from './layout.ts';
import { Plotter, READOUT_MS, type Spot } from './plotter.ts';
import { hasCause, placeCursor, showCause, travelTo } from './time-actions.ts';
import { hold, useAnswers, useView } from './view.ts';

/** The lanes: their names and readouts as text, over one canvas that has the axis and the traces. */
export function Plot({ lanes }: { lanes: Lane[] }) {
  const [plotter] = useState(() => new Plotter());
  const surface = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [scrollTop, setScrollTop] = useState(0);
  const [spot, setSpot] = useState<Spot | null>(null);
  const rows = useMemo(() => layOut(lanes, size.height - AXIS_HEIGHT), [lanes, size.height]);

  useEffect(() => {
    const element = surface.current!;
    const observer = new ResizeObserver(() => {
      if (element.clientWidth === 0) return;
      setSize({ width: element.clientWidth, height: element.clientHeight });
      // A panel that comes back into view may have lost its place without a scroll event.
      setScrollTop(plotter.scroller!.scrollTop);
    });
    observer.observe(element);
    const stops = [plotter.start(), attachGestures(element, plotter), () => observer.disconnect()];
    return () => stops.forEach((stop) => stop());
  }, [plotter]);
  useLayoutEffect(() => plotter.arrange(rows, size.width, size.height, scrollTop), [plotter, rows, size, scrollTop]);

  const logicInView = rowsInView(rows, scrollTop, size.height - AXIS_HEIGHT).some(
    ({ lane }) => lane.kind !== 'voltage',
  );
  return (
    <div
      className="waves"
      style={{ '--label-width': `${LABEL_WIDTH}px`, '--axis-height': `${AXIS_HEIGHT}px` } as object}
    >
      <FramePoll plotter={plotter} layout={[rows, size, scrollTop]} />
      <canvas
        ref={(canvas) => plotter.attach({ canvas })}
        style={{ width: LABEL_WIDTH + size.width, height: size.height }}
        aria-hidden
      />
      <div className="waves-headings caption" aria-hidden>
        <span>Frequency</span>
        {logicInView && (
          <>
            <span>Duty</span>
            <span>High for</span>
          </>
        )}
      </div>
      <div
        className="waves-lanes"
        ref={(scroller) => plotter.attach({ scroller })}
        onScroll={({ currentTarget }) => setScrollTop(currentTarget.scrollTop)}
      >
        <LaneRows rows={rows} />
      </div>
      <ContextMenu.Root modal={false}>
        <ContextMenu.Trigger asChild>
          <div
            ref={surface}
            className="waves-surface"
            role="application"
            aria-label="Waveform plot"
            aria-description="Arrow keys pan and select a lane, plus and minus zoom, brackets jump between edges."
            tabIndex={0}
            onKeyDown={handleKey}
            onContextMenu={(event) => {
              hold();
              setSpot(plotter.spotAt(...pointer(event.nativeEvent, event.currentTarget)));
            }}
          />
        </ContextMenu.Trigger>
        <ContextMenu.Portal>
          <ContextMenu.Content className="menu" collisionPadding={8}>
            {spot && <SpotActions spot={spot} />}
          </ContextMenu.Content>
        </ContextMenu.Portal>
      </ContextMenu.Root>
    </div>
  );
}

/** Asks for a frame when the lab or the view changes. It stands apart so that panning renders nothing else. */
function FramePoll({ plotter, layout }: { plotter: Plotter; layout: unknown[] }) {
  const view = useView();
  const automatic = useAnswers(useShallow(({ survey }) => survey?.timeScale?.trigger));
  const intervalMs = useAnswers(({ frame }) => {
    if (view.from !== null)
      return frame && frame.end > view.from + view.span && frame.now === frame.end ? READOUT_MS : 0;
    // A picture that stands still on a trigger has no motion to keep smooth, and leaves the time to the simulation.
    return frame?.triggeredAt ? BEAT_MS : 0;
  });
  usePoll(() => plotter.fetch(), [view, automatic, ...layout], intervalMs);
  return null;
}

function SpotActions({ spot: { time, lane, onEdge } }: { spot: Spot }) {
  return (
    <>
      <Action run={() => travelTo(time)}>Put the lab at this moment</Action>
      {hasCause(lane) && (
        <Action run={() => attempt(showCause(lane, time))}>
          Go to the instruction that caused {onEdge ? 'this edge' : 'the edge before'}
        </Action>
      )}
      <Action run={() => placeCursor(0, time)}>Put cursor A here</Action>
      <Action run={() => placeCursor(1, time)}>Put cursor B here</Action>
    </>
  );
}

function Action({ run, children }: { run: () => void; children: ReactNode }) {
  return (
    <ContextMenu.Item className="menu-item" onSelect={run}>
      {children}
    </ContextMenu.Item>
  );
}
