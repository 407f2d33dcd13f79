import type { ProfileRow } from '../../lab/debugger/profile.ts';
import { duration, grouped } from '../../lab/explain/words.ts';
import { showCode } from '../code/focus.ts';
import { Button } from '../controls/Button.tsx';
import { attempt } from '../lab/notices.ts';
import { usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';
import { useCpu, type Instant, type View } from './cpu.ts';

const PROFILE_INTERVAL_MS = 500;
const MOST_ROWS = 100;

/** The stopwatch, and the time spent by function. */
export function Timing({ view }: { view: View }) {
  const zero = useCpu((cpu) => cpu.stopwatchZero);
  const lastStop = useCpu((cpu) => (view.moving ? cpu.lastStill : cpu.before));
  const profile = usePoll(() => worker.debug.profile(), [], PROFILE_INTERVAL_MS);
  const lap = (label: string, since: Instant) => (
    <tr>
      <th scope="row">{label}</th>
      <td className="number">{grouped(view.cycles - since.cycles)}</td>
      <td className="number">{duration(view.time - since.time)}</td>
    </tr>
  );
  return (
    <>
      <table className="table debug-table debug-stopwatch" aria-label="Stopwatch">
        <thead>
          <tr>
            <th>Since</th>
            <th className="number">CPU cycles</th>
            <th className="number">Time</th>
          </tr>
        </thead>
        <tbody>
          {lap(zero.time === 0 ? 'Power-on' : 'Zero', zero)}
          {lastStop && lap('Last stop', lastStop)}
        </tbody>
      </table>
      <div className="debug-form">
        <Button onClick={() => useCpu.setState({ stopwatchZero: view })}>Zero the stopwatch</Button>
        <span className="spacer" />
        <Button aria-pressed={Boolean(profile)} onClick={() => attempt(worker.debug.setProfiling(!profile))}>
          Time by function
        </Button>
      </div>
      {profile?.length === 0 && <p className="debug-note">Run the program to count its time.</p>}
      {profile && profile.length > 0 && <ProfileTable rows={profile} />}
    </>
  );
}

function ProfileTable({ rows }: { rows: ProfileRow[] }) {
  const total = rows.reduce((sum, { ticks }) => sum + ticks, 0);
  return (
    <table className="table debug-table debug-profile" aria-label="Time by function">
      <thead>
        <tr>
          <th>Function</th>
          <th className="number">Calls</th>
          <th className="number">Own time</th>
          <th className="number">%</th>
        </tr>
      </thead>
      <tbody>
        {rows.slice(0, MOST_ROWS).map(({ name, address, ticks, calls }) => (
          <tr key={address ?? name}>
            <th scope="row" title={name}>
              <button
                type="button"
                className="debug-link"
                disabled={address === undefined}
                onClick={() => showCode(address!)}
              >
                <span>{name}</span>
              </button>
            </th>
            <td className="number">{calls || ''}</td>
            <td className="number">{duration(ticks)}</td>
            <td className="number">{((100 * ticks) / total).toFixed(1)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
