import { interruptsOf } from '../../chip/catalog/interrupts.ts';
import { GIE } from '../../chip/core/processor-state.ts';
import { hex } from '../../sim/format.ts';
import { showCode } from '../code/focus.ts';
import { useLab } from '../lab/store.ts';
import { sameBreakpoint, toggleBreakpoint, useBreakpoints } from './breakpoints.ts';
import type { View } from './cpu.ts';

/** Those that are unmasked come first; each group is in order of priority. */
export function InterruptList({ view: { interrupts, registers, handler } }: { view: View }) {
  const part = useLab((lab) => lab.part);
  const { breakpoints } = useBreakpoints();
  const sources = interruptsOf(part).map((spec, index) => {
    const has = (set: number) => ((set >> index) & 1) === 1;
    return {
      ...spec,
      posted: has(interrupts.posted),
      unmasked: has(interrupts.unmasked),
      pending: has(interrupts.pending),
    };
  });
  return (
    <table className="table debug-table">
      <caption className="debug-note">
        {registers.f & GIE ? 'GIE is on: a pending interrupt is taken next.' : 'GIE is off: pending interrupts wait.'}
      </caption>
      <thead>
        <tr>
          <th>Source</th>
          <th>Mask</th>
          <th>State</th>
          <th className="number">Break</th>
        </tr>
      </thead>
      <tbody>
        {sources
          .sort((a, b) => Number(b.unmasked) - Number(a.unmasked))
          .map(({ name, vector, posted, unmasked, pending }) => (
            <tr key={name}>
              <th scope="row">
                <button
                  type="button"
                  className="debug-link"
                  title={`Show its vector, ${hex(vector)}h`}
                  onClick={() => showCode(vector)}
                >
                  {name}
                </button>
              </th>
              <td className={unmasked ? undefined : 'muted'}>{unmasked ? 'enabled' : 'masked'}</td>
              <td className="debug-interrupt-state">
                {handler === vector && <span className="badge high">serving</span>}
                {posted && (
                  <span className={pending ? 'badge warning' : 'badge'}>{pending ? 'pending' : 'posted'}</span>
                )}
              </td>
              <td className="number">
                <input
                  type="checkbox"
                  aria-label={`Break on the ${name} interrupt`}
                  checked={breakpoints.some((other) => sameBreakpoint(other, { kind: 'interrupt', name }))}
                  onChange={() => toggleBreakpoint({ kind: 'interrupt', name })}
                />
              </td>
            </tr>
          ))}
      </tbody>
    </table>
  );
}
