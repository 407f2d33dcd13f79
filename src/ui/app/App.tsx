import { lazy, Suspense } from 'react';
import { Button } from '../controls/Button.tsx';
import { attempt, useNotices } from '../lab/notices.ts';
import { useLab } from '../lab/store.ts';
import { worker } from '../lab/worker.ts';
import { openFiles } from '../session/open.ts';

const Dock = lazy(() => import('../dock/Dock.tsx'));

export function App() {
  const loaded = useLab((lab) => lab.firmware !== null);
  const running = useLab((lab) => lab.snapshot.running);
  const notices = useNotices();
  return (
    <div style={{ display: 'flex', flexDirection: 'column', height: '100%' }}>
      <header className="panel-toolbar" style={{ height: 40 }}>
        <input
          type="file"
          aria-label="Open"
          multiple
          onChange={(event) => attempt(openFiles([...(event.target.files ?? [])]))}
        />
        <Button onClick={() => attempt(running ? worker.pause() : worker.run())}>{running ? 'Pause' : 'Run'}</Button>
        <span role="alert">{notices.at(-1)?.text}</span>
      </header>
      <Suspense>{loaded && <Dock />}</Suspense>
    </div>
  );
}
