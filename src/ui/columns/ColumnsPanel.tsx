import type { ColumnsPicture } from '../../lab/explain/analog/columns-picture.ts';
import { worker } from '../lab/worker.ts';
import { Key } from '../schematic/Key.tsx';
import { SchematicPanel } from '../schematic/SchematicPanel.tsx';
import { isColumnUsed } from './array.ts';
import { layOutColumns } from './layout.ts';
import { isUsed } from './units.ts';

const LEGEND = (
  <>
    <Key state="analog">voltage</Key>
    <Key state="high">high</Key>
    <Key state="low">low</Key>
    <Key state="fast">switching</Key>
    <span className="hint">Click anything to trace it or probe it.</span>
  </>
);

function explainEmpty({ columns, converters }: ColumnsPicture): string | null {
  if (columns.length + converters.length === 0) return 'This chip has no analog blocks.';
  if (columns.some(isColumnUsed) || converters.some(isUsed)) return null;
  return 'The firmware has set up no analog block so far. Amplifiers, DACs, filters and ADCs appear here, with their connections and voltages, as soon as it does.';
}

export default function ColumnsPanel() {
  return (
    <SchematicPanel
      label="Schematic of the analog columns"
      ask={(selected, signals) => worker.views.columns(selected, signals)}
      layOut={layOutColumns}
      explainEmpty={explainEmpty}
      legend={LEGEND}
    />
  );
}
