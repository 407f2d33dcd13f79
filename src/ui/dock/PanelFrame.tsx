import type { IDockviewPanelProps } from 'dockview-react';
import { lazy, Suspense, useEffect, useState, type ComponentType } from 'react';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { PANEL_TITLES, type PanelName } from '../lab/panels.ts';
import { useLab } from '../lab/store.ts';
import { PanelVisible } from '../lab/use-poll.ts';

const PANELS: Record<PanelName, ComponentType> = {
  chip: lazy(() => import('../chip/ChipPanel.tsx')),
  bench: lazy(() => import('../bench/BenchPanel.tsx')),
  rows: lazy(() => import('../rows/RowsPanel.tsx')),
  columns: lazy(() => import('../columns/ColumnsPanel.tsx')),
  code: lazy(() => import('../code/CodePanel.tsx')),
  editor: lazy(() => import('../editor/EditorPanel.tsx')),
  debug: lazy(() => import('../debug/DebugPanel.tsx')),
  registers: lazy(() => import('../registers/RegistersPanel.tsx')),
  memory: lazy(() => import('../memory/MemoryPanel.tsx')),
  waveforms: lazy(() => import('../waveforms/WaveformsPanel.tsx')),
  serial: lazy(() => import('../serial/SerialPanel.tsx')),
  warnings: lazy(() => import('../warnings/WarningsPanel.tsx')),
};

/** Loads a panel when it is first seen, tells it when it is visible, and keeps its faults to itself. */
export function PanelFrame({ api }: IDockviewPanelProps) {
  const name = api.id as PanelName;
  const Panel = PANELS[name];
  const generation = useLab((lab) => lab.generation);
  const [visible, setVisible] = useState(false);
  const [seen, setSeen] = useState(false);
  if (visible && !seen) setSeen(true);
  useEffect(() => {
    const update = () => setVisible(api.isVisible);
    const subscription = api.onDidVisibilityChange(update);
    update();
    return () => subscription.dispose();
  }, [api]);
  return (
    <section className="panel" aria-label={PANEL_TITLES[name]}>
      <PanelVisible value={visible}>
        <ErrorBoundary what={`The ${PANEL_TITLES[name]} panel`} resetKey={generation}>
          <Suspense>{seen && <Panel />}</Suspense>
        </ErrorBoundary>
      </PanelVisible>
    </section>
  );
}
