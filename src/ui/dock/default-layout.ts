import type { DockviewApi } from 'dockview-react';
import { PANEL_TITLES, type PanelName } from '../lab/panels.ts';

type Position = { referencePanel?: PanelName; direction: 'left' | 'right' | 'below' | 'within' };

/** The chip and its bench down the left; schematics and code beside the CPU; the instruments below them. */
export function layOutPanels(dock: DockviewApi): void {
  const add = (id: PanelName, position?: Position, inactive = false) =>
    dock.addPanel({ id, component: 'panel', title: PANEL_TITLES[id], position, inactive, minimumHeight: 80 });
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

  const side = Math.round(Math.min(Math.max(dock.width * 0.21, 300), 400));
  chip.setSize({ width: side + 20, height: Math.round(Math.min(dock.height * 0.56, 520)) });
  cpu.setSize({ width: side });
  instruments.setSize({ height: Math.round(dock.height * 0.38) });
}
