import { hex } from '../../sim/format.ts';
import { showFrame, useFocus } from '../code/focus.ts';
import { useCpu, type View } from './cpu.ts';
import { describeLine } from './describe.ts';

export function CallStack({ view }: { view: View }) {
  const map = useCpu((cpu) => cpu.map);
  const chosen = useFocus((focus) => focus.frame);
  return (
    <ol className="debug-list" aria-label="Call stack">
      {view.stack.map(({ address, handler }, index) => (
        <li key={index} className={index === chosen ? 'selected' : undefined}>
          <button
            type="button"
            className="debug-link"
            aria-current={index === chosen}
            onClick={() => showFrame(view, index)}
          >
            <span className="mono">{map.routineAt(address)?.name ?? `${hex(address, 4)}h`}</span>
            {handler && <span className="badge">{index === 0 && view.activity === 'srom' ? 'SROM' : 'interrupt'}</span>}
            <span className="spacer" />
            {map.routineAt(address) && <span className="muted">{describeLine(address, map)}</span>}
          </button>
        </li>
      ))}
    </ol>
  );
}
