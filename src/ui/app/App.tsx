import { useEffect, useState } from 'react';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { late } from '../controls/late.tsx';
import { useOpening } from '../files/open.ts';
import { useLab } from '../lab/store.ts';
import { Welcome } from '../welcome/Welcome.tsx';
import { About } from './About.tsx';
import './app.css';
import { useDialog } from './dialogs.ts';
import { DropOverlay } from './DropOverlay.tsx';
import { Notices } from './Notices.tsx';
import { Toolbar } from './Toolbar.tsx';

const fetchDock = () => import('../dock/Dock.tsx');
const Dock = late(fetchDock);
const Dialogs = late(() => import('../dialogs/Dialogs.tsx'));

export function App() {
  const name = useLab((lab) => lab.firmware?.name);
  const dialog = useDialog();
  // The welcome screen would only flash by while the tab's lab comes back.
  const opening = useOpening((count) => count > 0);
  const [starting, setStarting] = useState(opening);
  if (starting && !opening) setStarting(false);
  useEffect(() => {
    // Only a head start: rendering the dock reports any failure.
    if (opening) fetchDock().catch(() => {});
  }, [opening]);
  useEffect(() => {
    document.title = name === undefined ? 'psoc-lab' : `${name} · psoc-lab`;
  }, [name]);
  return (
    <div className="app">
      <Toolbar />
      <About />
      <ErrorBoundary what="The page" resetKey={dialog}>
        {name === undefined ? !starting && <Welcome /> : <Dock />}
        {dialog && <Dialogs name={dialog} />}
      </ErrorBoundary>
      <Notices />
      <DropOverlay />
    </div>
  );
}
