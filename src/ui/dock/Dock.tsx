import {
  DockviewReact,
  type DockviewApi,
  type DockviewTheme,
  type IDockviewHeaderActionsProps,
  type IDockviewPanelHeaderProps,
} from 'dockview-react';
import 'dockview-react/dist/styles/dockview.css';
import { Maximize2, Minimize2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { IconButton } from '../controls/Button.tsx';
import { PANEL_TITLES, usePanelRequests, type PanelName } from '../lab/panels.ts';
import { useLab } from '../lab/store.ts';
import { layOutPanels } from './default-layout.ts';
import './dock.css';
import { PanelFrame } from './PanelFrame.tsx';

const THEME: DockviewTheme = { name: 'lab', className: 'dockview-theme-lab', gap: 4 };
const COMPONENTS = { panel: PanelFrame };

/** The panels. They can be dragged about and enlarged but not closed, so none is ever lost. */
export default function Dock() {
  const [dock, setDock] = useState<DockviewApi>();
  const requests = usePanelRequests();

  useEffect(() => {
    if (dock) layOutPanels(dock);
  }, [dock]);

  useEffect(() => {
    if (!dock || requests.length === 0) return;
    for (const name of requests) {
      const panel = dock.getPanel(name);
      if (!panel?.api.isVisible) panel?.api.setActive();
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
  const warnings = useLab(({ snapshot }) => (api.id === 'warnings' ? snapshot.warnings : 0));
  return (
    <span className="dock-tab">
      {PANEL_TITLES[api.id as PanelName]}
      {warnings > 0 && <span className="badge warning">{warnings}</span>}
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
