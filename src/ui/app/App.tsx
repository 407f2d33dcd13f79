import { lazy, Suspense, useEffect } from 'react';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { useLab } from '../lab/store.ts';
import { Welcome } from '../welcome/Welcome.tsx';
import { About } from './About.tsx';
import './app.css';
import { useDialog } from './dialogs.ts';
import { DropOverlay } from './DropOverlay.tsx';
import { Notices } from './Notices.tsx';
import { Toolbar } from './Toolbar.tsx';

const Dock = lazy(() => import('../dock/Dock.tsx'));
const Dialogs = lazy(() => import('../dialogs/Dialogs.tsx'));

export function App() {
  const name = useLab((lab) => lab.firmware?.name);
  const dialog = useDialog();
  useEffect(() => {
    document.title = name === undefined ? 'psoc-lab' : `${name} · psoc-lab`;
  }, [name]);
  return (
    <div className="app">
      <Toolbar />
      <About />
      <ErrorBoundary what="The page" resetKey={dialog}>
        <Suspense>{name === undefined ? <Welcome /> : <Dock />}</Suspense>
        <Suspense>{dialog && <Dialogs name={dialog} />}</Suspense>
      </ErrorBoundary>
      <Notices />
      <DropOverlay />
    </div>
  );
}
