import {
  DockviewReact,
  type DockviewApi,
  type DockviewTheme,
  type IDockviewHeaderActionsProps,
  type IDockviewPanelHeaderProps,
} from 'dockview-react';
import 'dockview-react/dist/styles/dockview.css';
import { Maximize2, Minimize2 } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { IconButton } from '../controls/Button.tsx';
import { PANEL_TITLES, usePanelRequests, type PanelName } from '../lab/panels.ts';
import { useLab } from '../lab/store.ts';
import { useLayout } from '../session/state.ts';
import { useWarningCount } from '../warnings/count.ts';
import './dock.css';
import { makeRoomForPins, restoreLayout } from './layout.ts';
import { PanelFrame } from './PanelFrame.tsx';

const THEME: DockviewTheme = { name: 'lab', className: 'dockview-theme-lab', gap: 4 };
const COMPONENTS = { panel: PanelFrame };

/** The panels. They can be dragged about and enlarged but not closed, so none is ever lost. */
export default function Dock() {
  const [dock, setDock] = useState<DockviewApi>();
  const epoch = useLayout((layout) => layout.epoch);
  const requests = usePanelRequests();

  useEffect(() => {
    if (!dock) return undefined;
    restoreLayout(dock, useLayout.getState().panels);
    const subscription = dock.onDidLayoutChange(() => useLayout.setState({ panels: dock.toJSON() }));
    return () => subscription.dispose();
  }, [dock, epoch]);

  // Another package may need more room, unless it came with a layout of its own.
  const pinCount = useLab((lab) => lab.part.package.pins.length);
  const laidOut = useRef({ epoch, pinCount });
  useEffect(() => {
    if (dock && laidOut.current.epoch === epoch && laidOut.current.pinCount < pinCount) makeRoomForPins(dock);
    laidOut.current = { epoch, pinCount };
  }, [dock, epoch, pinCount]);

  useEffect(() => {
    if (!dock || requests.length === 0) return;
    for (const { name, focus } of requests) {
      const panel = dock.getPanel(name);
      if (focus || !panel?.api.isVisible) panel?.api.setActive();
      if (focus) panel?.group.element.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
    }
    usePanelRequests.setState([], true);
  }, [dock, requests]);

  return (
    <main className="dock">
      <DockviewReact
        theme={THEME}
        components={COMPONENTS}
        defaultTabComponent={Tab}
        rightHeaderActionsComponent={GroupActions}
        disableFloatingGroups
        onReady={({ api }) => setDock(api)}
      />
    </main>
  );
}

function Tab({ api }: IDockviewPanelHeaderProps) {
  const warnings = useWarningCount();
  return (
    <span className="dock-tab">
      {PANEL_TITLES[api.id as PanelName]}
      {api.id === 'warnings' && warnings > 0 && <span className="badge warning">{warnings}</span>}
    </span>
  );
}

function GroupActions({ api, containerApi, activePanel }: IDockviewHeaderActionsProps) {
  const [enlarged, setEnlarged] = useState(false);
  useEffect(() => {
    const subscription = containerApi.onDidMaximizedGroupChange(() => setEnlarged(api.isMaximized()));
    return () => subscription.dispose();
  }, [api, containerApi]);
  return (
    <div className="dock-actions">
      <IconButton
        icon={enlarged ? Minimize2 : Maximize2}
        label={enlarged ? 'Show all panels' : `Enlarge ${activePanel?.title}`}
        onClick={() => (enlarged ? api.exitMaximized() : api.maximize())}
      />
    </div>
  );
}
