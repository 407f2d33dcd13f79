import {
  ArrowLeftToLine,
  ArrowRightToLine,
  Binary,
  Code,
  Download,
  MoveHorizontal,
  MoveVertical,
  Plus,
  Radio,
  Ruler,
  Zap,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { duration } from '../../lab/explain/words.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Menu, MenuItem } from '../controls/Menu.tsx';
import { attempt } from '../lab/notices.ts';
import { openDialog } from './dialogs.ts';
import { ZOOM_STEP, zoomAtCursor } from './gestures.ts';
import { useSelectedLane } from './lane-actions.ts';
import { frequency } from './text.ts';
import { exportVcd, hasCause, jumpToEdge, showCause, toggleCursors } from './time-actions.ts';
import { autoScale, follow, hold, lanesOf, shownRange, showAll, useAnswers, useView } from './view.ts';

export function Toolbar() {
  const lane = useSelectedLane();
  const edgeOf = lane && lane.kind !== 'decoder' ? ` of ${lane.id}` : '';
  return (
    <div className="panel-toolbar waves-toolbar">
      <Button icon={Plus} title="Choose the signals to show" onClick={() => openDialog({ name: 'signals' })}>
        Signals
      </Button>
      <Button
        icon={Binary}
        variant="quiet"
        title="Add a UART, SPI or I2C decoder"
        onClick={() => openDialog({ name: 'decoder' })}
      >
        Decode
      </Button>
      <span className="divider" />
      <TimeBase />
      <VoltScale />
      <span className="divider" />
      <TriggerButton />
      <span className="divider" />
      <IconButton
        icon={ArrowLeftToLine}
        label={`Previous edge${edgeOf}`}
        keys="["
        onClick={() => attempt(jumpToEdge(-1))}
      />
      <IconButton
        icon={ArrowRightToLine}
        label={`Next edge${edgeOf}`}
        keys="]"
        onClick={() => attempt(jumpToEdge(1))}
      />
      <IconButton
        icon={Code}
        label="Go to the instruction that caused the selected pin's edge"
        keys="C"
        disabled={!hasCause(lane)}
        onClick={() => attempt(showCause())}
      />
      <Cursors />
      <span className="spacer" />
      <ExportMenu />
    </div>
  );
}

function TimeBase() {
  const following = useView((view) => view.from === null);
  const automatic = useView((view) => view.autoScale);
  const span = useView((view) => view.span);
  return (
    <>
      <Button
        icon={Radio}
        title="Follow the lab as it runs (L)"
        aria-pressed={following}
        onClick={() => (following ? hold() : follow())}
      >
        Live
      </Button>
      <Button
        title="Follow the lab, with a time scale that suits the signals"
        aria-pressed={automatic}
        onClick={() => (automatic ? useView.setState({ autoScale: false }) : autoScale())}
      >
        Auto
      </Button>
      <IconButton icon={ZoomOut} label="Zoom out" keys="−" onClick={() => zoomAtCursor(1 / ZOOM_STEP)} />
      <span className="waves-span" title="Time across the plot">
        {duration(span, 3)}
      </span>
      <IconButton icon={ZoomIn} label="Zoom in" keys="+" onClick={() => zoomAtCursor(ZOOM_STEP)} />
      <IconButton icon={MoveHorizontal} label="Show the whole recording" keys="F" onClick={showAll} />
    </>
  );
}

function VoltScale() {
  const shared = useView((view) => view.sharedVolts);
  const several = useAnswers((answers) => lanesOf(answers).filter(({ kind }) => kind === 'voltage').length > 1);
  if (!several) return null;
  return (
    <IconButton
      icon={MoveVertical}
      label="Stretch each voltage to fill its lane"
      aria-pressed={!shared}
      onClick={() => useView.setState({ sharedVolts: !shared })}
    />
  );
}

function TriggerButton() {
  const trigger = useView((view) => view.trigger);
  const following = useView((view) => view.from === null);
  const fired = useAnswers(({ frame }) => frame !== null && frame.triggeredAt !== null);
  const single = trigger?.armedAt !== undefined;
  const state = fired ? (single ? 'caught' : 'triggered') : following ? 'waiting' : 'held';
  return (
    <Button icon={Zap} variant="quiet" aria-pressed={trigger !== null} onClick={() => openDialog({ name: 'trigger' })}>
      {trigger ? `${trigger.signal} ${trigger.on}: ${state}` : 'Trigger'}
    </Button>
  );
}

function Cursors() {
  const cursors = useView((view) => view.cursors);
  const apart = cursors ? Math.abs(cursors[1] - cursors[0]) : 0;
  return (
    <>
      <Button
        icon={Ruler}
        variant="quiet"
        title="Two cursors: drag them, or Shift+click"
        aria-pressed={cursors !== null}
        onClick={toggleCursors}
      >
        Cursors
      </Button>
      {cursors && (
        <output className="waves-delta" aria-label="Between the cursors">
          <span className="muted">Δt</span> {duration(apart)} <span className="muted">1/Δt</span>{' '}
          {apart ? frequency(apart) : '–'}
        </output>
      )}
    </>
  );
}

function ExportMenu() {
  const cursors = useView((view) => view.cursors);
  const exportShown = () => {
    const { from, span } = shownRange();
    attempt(exportVcd(from, from + span));
  };
  return (
    <Menu
      trigger={
        <Button icon={Download} variant="quiet" aria-label="Export VCD" title="Export the lanes as a VCD file">
          VCD
        </Button>
      }
    >
      <MenuItem onSelect={() => attempt(exportVcd())}>The whole recording</MenuItem>
      <MenuItem onSelect={exportShown}>What is in view</MenuItem>
      <MenuItem disabled={!cursors} onSelect={() => attempt(exportVcd(Math.min(...cursors!), Math.max(...cursors!)))}>
        Between the cursors
      </MenuItem>
    </Menu>
  );
}
