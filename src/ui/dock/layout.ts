import type { DockviewApi, SerializedDockview } from 'dockview-react';
import { clamp } from '../../sim/clamp.ts';
import { PANEL_TITLES, type PanelName } from '../lab/panels.ts';
import { useLab } from '../lab/store.ts';

type Position = { referencePanel?: PanelName; direction: 'left' | 'right' | 'below' | 'within' };

const NAMES = Object.keys(PANEL_TITLES) as PanelName[];
const LEAST_HEIGHT = 80;
/** What the Chip panel needs to show every pin, as chip.css lays it out, and the most that it may take. */
const CHIP = { perRow: 14, around: 94, mostShare: 0.72 };

/** Takes on a stored layout, or the usual one if that does not hold every panel. */
export function restoreLayout(dock: DockviewApi, stored: unknown): void {
  try {
    // Only the grid is trusted: the rest of a layout could open windows.
    const { grid, activeGroup } = stored as SerializedDockview;
    const panels = NAMES.map((id) => [
      id,
      { id, contentComponent: 'panel', title: PANEL_TITLES[id], minimumHeight: LEAST_HEIGHT },
    ]);
    dock.fromJSON({ grid, activeGroup, panels: Object.fromEntries(panels) }, { reuseExistingPanels: true });
    if (dock.panels.length !== NAMES.length || !NAMES.every((name) => dock.getPanel(name))) layOutPanels(dock);
  } catch {
    layOutPanels(dock);
  }
}

/** The chip and its bench down the left; schematics and code beside the CPU; the instruments below them. */
function layOutPanels(dock: DockviewApi): void {
  const add = (id: PanelName, position?: Position, inactive = false) =>
    dock.addPanel({ id, component: 'panel', title: PANEL_TITLES[id], position, inactive, minimumHeight: LEAST_HEIGHT });
  const group = ([first, ...others]: PanelName[], position?: Position) => {
    const panel = add(first, position);
    for (const id of others) add(id, { referencePanel: first, direction: 'within' }, true);
    return panel.group.api;
  };

  dock.clear();
  const chip = group(['chip']);
  group(['rows', 'columns', 'code', 'editor'], { referencePanel: 'chip', direction: 'right' });
  const instruments = group(['waveforms', 'serial', 'warnings'], { referencePanel: 'rows', direction: 'below' });
  const cpu = group(['debug', 'registers', 'memory'], { referencePanel: 'rows', direction: 'right' });
  group(['bench'], { referencePanel: 'chip', direction: 'below' });

  const side = Math.round(clamp(dock.width * 0.21, 300, 400));
  chip.setSize({ width: side + 20, height: Math.round(Math.min(dock.height * 0.56, 520)) });
  chip.setActive();
  cpu.setSize({ width: side });
  instruments.setSize({ height: Math.round(dock.height * 0.38) });
  makeRoomForPins(dock);
}

export function makeRoomForPins(dock: DockviewApi): void {
  const group = dock.getPanel('chip')?.group.api;
  const needed = CHIP.around + (CHIP.perRow * useLab.getState().part.package.pins.length) / 2;
  const height = Math.round(Math.min(needed, dock.height * CHIP.mostShare));
  if (group && group.height < height && !dock.hasMaximizedGroup()) group.setSize({ height });
}
