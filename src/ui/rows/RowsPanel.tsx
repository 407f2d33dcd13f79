import type { RowsPicture } from '../../lab/explain/rows-picture.ts';
import { worker } from '../lab/worker.ts';
import { Key } from '../schematic/Key.tsx';
import { SchematicPanel } from '../schematic/SchematicPanel.tsx';
import { isUsed, layOutRows } from './layout.ts';
import { isIdle } from './row.ts';

const LEGEND = (
  <>
    <Key state="high">high</Key>
    <Key state="low">low</Key>
    <Key state="fast">switching</Key>
    <span className="hint">Click a pin to see why it is at its level.</span>
  </>
);

function explainEmpty({ rows, globals, i2c }: RowsPicture): string | null {
  if (!rows.every(isIdle) || globals.some(isUsed) || i2c.length > 0) return null;
  return 'The firmware has set up no digital block so far. Timers, PWMs and serial ports appear here, with their paths to the pins, as soon as it does.';
}

export default function RowsPanel() {
  return (
    <SchematicPanel
      label="Schematic of the digital rows"
      ask={(selected, signals) => worker.views.rows(selected, signals)}
      layOut={layOutRows}
      explainEmpty={explainEmpty}
      legend={LEGEND}
    />
  );
}
