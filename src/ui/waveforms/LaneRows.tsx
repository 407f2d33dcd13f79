import { ArrowDown, ArrowUp, Binary, EllipsisVertical, OctagonPause, Rows3, X, Zap } from 'lucide-react';
import { memo, useEffect, useRef, type DragEvent, type KeyboardEvent } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { bondedPins, pinName } from '../../chip/catalog/pins.ts';
import type { Lane } from '../../lab/recording/lanes.ts';
import { IconButton } from '../controls/Button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../controls/Menu.tsx';
import { addBreakpoint } from '../debug/breakpoints.ts';
import { useLab } from '../lab/store.ts';
import { openDialog } from './dialogs.ts';
import { moveLane, nudgeLane, removeLane, selectLane, useSelectedLane } from './lane-actions.ts';
import type { Row } from './layout.ts';
import { LaneValue, Readouts } from './Readouts.tsx';
import { addSignal } from './section.ts';
import { useAnswers } from './view.ts';

const DRAG_TYPE = 'application/x-psoc-lab-lane';

export const LaneRows = memo(function LaneRows({ rows }: { rows: readonly Row[] }) {
  const list = useRef<HTMLUListElement>(null);
  const selected = useSelectedLane()?.id;
  const chosen = rows.filter(({ lane }) => lane.chosenAs.length > 0).map(({ lane }) => lane.id);
  const chosenBefore = useRef(chosen);
  const scrollTo = (id: string | undefined) =>
    [...list.current!.children].find((item) => item.ariaLabel === id)?.scrollIntoView({ block: 'nearest' });

  useEffect(() => void scrollTo(selected), [selected]);
  useEffect(() => {
    const added = chosen.filter((id) => !chosenBefore.current.includes(id));
    chosenBefore.current = chosen;
    if (added.length === 1) scrollTo(added[0]);
  });

  return (
    <ul ref={list} aria-label="Lanes">
      {rows.map(({ lane, height }) => (
        <LaneRow key={lane.id} lane={lane} height={height} selected={lane.id === selected} />
      ))}
    </ul>
  );
});

function LaneRow({ lane, height, selected }: { lane: Lane; height: number; selected: boolean }) {
  const role = useAnswers(useShallow(({ survey }) => survey?.roles.get(lane.id)));
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Delete') removeLane(lane.id);
    else if (event.altKey && event.key === 'ArrowUp') nudgeLane(lane.id, -1);
    else if (event.altKey && event.key === 'ArrowDown') nudgeLane(lane.id, 1);
    else return;
    event.preventDefault();
  };
  const acceptLane = (event: DragEvent) => {
    if (!event.dataTransfer.types.includes(DRAG_TYPE)) return;
    event.preventDefault();
    if (event.type === 'drop') moveLane(event.dataTransfer.getData(DRAG_TYPE), lane.id);
  };
  return (
    <li
      className={`waves-lane ${lane.kind}`}
      style={{ height }}
      aria-label={lane.id}
      onDragOver={acceptLane}
      onDrop={acceptLane}
    >
      <div
        className={selected ? 'waves-label selected' : 'waves-label'}
        draggable={lane.kind !== 'decoder'}
        onDragStart={(event) => event.dataTransfer.setData(DRAG_TYPE, lane.id)}
      >
        <button
          className="waves-name"
          title={role?.line ?? lane.id}
          aria-pressed={selected}
          onClick={() => selectLane(lane)}
          onKeyDown={onKeyDown}
        >
          {lane.id} {role && <span className="waves-role">{role.word}</span>}
        </button>
        <LaneValue lane={lane} />
        <span className="waves-tools">
          <LaneMenu lane={lane} />
          <IconButton icon={X} label={`Remove ${lane.id}`} onClick={() => removeLane(lane.id)} />
        </span>
      </div>
      <Readouts lane={lane} />
    </li>
  );
}

function LaneMenu({ lane }: { lane: Lane }) {
  const showPins = () =>
    bondedPins(useLab.getState().part)
      .map(pinName)
      .filter((pin) => pin.startsWith(lane.id))
      .forEach(addSignal);
  return (
    <Menu trigger={<IconButton icon={EllipsisVertical} label={`Actions for ${lane.id}`} />}>
      {lane.kind === 'decoder' ? (
        <MenuItem icon={Binary} onSelect={() => openDialog({ name: 'decoder', lane })}>
          Decoder settings…
        </MenuItem>
      ) : (
        <>
          <MenuItem icon={Zap} onSelect={() => openDialog({ name: 'trigger', lane })}>
            Trigger on this…
          </MenuItem>
          {lane.kind === 'net' && (
            <MenuItem icon={Binary} onSelect={() => openDialog({ name: 'decoder', lane })}>
              Decode this…
            </MenuItem>
          )}
          {lane.kind === 'net' && (
            <MenuItem
              icon={OctagonPause}
              onSelect={() => addBreakpoint({ kind: 'edge', signal: lane.id, edge: 'any' })}
            >
              Break on its edges
            </MenuItem>
          )}
          {lane.kind === 'bus' && (
            <MenuItem icon={Rows3} onSelect={showPins}>
              Show its pins
            </MenuItem>
          )}
          <MenuItem icon={ArrowUp} hint="Alt+↑" onSelect={() => nudgeLane(lane.id, -1)}>
            Move up
          </MenuItem>
          <MenuItem icon={ArrowDown} hint="Alt+↓" onSelect={() => nudgeLane(lane.id, 1)}>
            Move down
          </MenuItem>
        </>
      )}
      <MenuSeparator />
      <MenuItem icon={X} hint="Delete" onSelect={() => removeLane(lane.id)}>
        Remove
      </MenuItem>
    </Menu>
  );
}
