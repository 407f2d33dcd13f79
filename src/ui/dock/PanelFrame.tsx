import type { IDockviewPanelProps } from 'dockview-react';
import { useEffect, useState, type ComponentType } from 'react';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { late } from '../controls/late.tsx';
import { PANEL_TITLES, type PanelName } from '../lab/panels.ts';
import { useLab } from '../lab/store.ts';
import { PanelVisible } from '../lab/use-poll.ts';

const PANELS: Record<PanelName, ComponentType> = {
  chip: late(() => import('../chip/ChipPanel.tsx')),
  bench: late(() => import('../bench/BenchPanel.tsx')),
  rows: late(() => import('../rows/RowsPanel.tsx')),
  columns: late(() => import('../columns/ColumnsPanel.tsx')),
  code: late(() => import('../code/CodePanel.tsx')),
  editor: late(() => import('../editor/EditorPanel.tsx')),
  debug: late(() => import('../debug/DebugPanel.tsx')),
  registers: late(() => import('../registers/RegistersPanel.tsx')),
  memory: late(() => import('../memory/MemoryPanel.tsx')),
  waveforms: late(() => import('../waveforms/WaveformsPanel.tsx')),
  serial: late(() => import('../serial/SerialPanel.tsx')),
  warnings: late(() => import('../warnings/WarningsPanel.tsx')),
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
    <section className="panel" role="group" aria-label={PANEL_TITLES[name]}>
      <PanelVisible value={visible}>
        <ErrorBoundary what={`The ${PANEL_TITLES[name]} panel`} resetKey={generation}>
          {seen && <Panel />}
        </ErrorBoundary>
      </PanelVisible>
    </section>
  );
}
