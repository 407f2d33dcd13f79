import { CircleCheck } from 'lucide-react';
import { duration } from '../../lab/explain/words.ts';
import { hex } from '../../sim/format.ts';
import { showCode } from '../code/focus.ts';
import { EmptyState } from '../controls/EmptyState.tsx';
import { goToTime } from '../debug/actions.ts';
import { useLab } from '../lab/store.ts';
import { usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';

export default function WarningsPanel() {
  const ofFiles = useLab((lab) => lab.firmware?.image.warnings) ?? [];
  const ofRun = usePoll(() => worker.warnings(), [], 500) ?? [];
  if (ofFiles.length + ofRun.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No warnings">
        Fighting drivers, floating inputs, a stack overflow, a watchdog reset and whatever the lab does not model would
        be listed here, once each.
      </EmptyState>
    );
  }
  return (
    <div className="panel-body" tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            <th className="number">Time</th>
            <th>Address</th>
            <th style={{ width: '100%' }}>Warning</th>
          </tr>
        </thead>
        <tbody>
          {ofFiles.map((message, index) => (
            <tr key={index}>
              <td className="number muted">on opening</td>
              <td />
              <td>{message}</td>
            </tr>
          ))}
          {ofRun.map(({ key, time, address, message }) => (
            <tr key={key}>
              <td className="number mono">
                <button
                  type="button"
                  className="link"
                  title="Put the lab at this moment"
                  onClick={() => goToTime(time)}
                >
                  {duration(time, 6)}
                </button>
              </td>
              <td className="mono">
                <button type="button" className="link" title="Show the code" onClick={() => showCode(address)}>
                  {hex(address, 4)}h
                </button>
              </td>
              <td>{message}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
