import type { SourceMap } from '../../lab/debugger/source-map.ts';
import { duration } from '../../lab/explain/words.ts';
import { Button } from '../controls/Button.tsx';
import { goToTime } from '../debug/actions.ts';
import type { View } from '../debug/cpu.ts';
import { describeBreakpoint, describeLine } from '../debug/describe.ts';
import { showFrame } from './focus.ts';

const MODES = { running: '', stalled: 'stalled', sleeping: 'asleep', halted: 'halted', reset: 'in reset' };
const ACTIVITIES: Partial<Record<View['activity'], string>> = {
  interrupt: 'entering an interrupt',
  srom: 'in the SROM',
  boot: 'booting',
};

function reasonOf({ stop, moving, searching }: View, map: SourceMap): string {
  if (moving) return searching ? 'Running backwards…' : 'Running';
  if (stop?.reason === 'oldest') return 'This is the oldest moment kept';
  if (stop?.reason !== 'breakpoint') return 'Paused';
  const what = describeBreakpoint(stop.breakpoint, map);
  if (stop.breakpoint.kind === 'line' || stop.breakpoint.kind === 'address') return `Breakpoint at ${what}`;
  return stop.by === undefined ? `Stopped: ${what}` : `Stopped: ${what} at ${describeLine(stop.by, map)}`;
}

/** Why the program is where it is, and how far in the past that is. */
export function Status({ view, map }: { view: View; map: SourceMap }) {
  const { moving, mode, activity, time, end, registers } = view;
  const condition = MODES[mode] || (!moving && ACTIVITIES[activity]);
  return (
    <div className="code-status">
      <span role="status">
        {reasonOf(view, map)}
        {!moving && condition && `, ${condition}`}
      </span>
      {moving && map.info.symbols.length === 0 && (
        <span className="muted">Open the image with its .mp, .lst and .dbg to see names and source.</span>
      )}
      {!moving && (
        <Button variant="quiet" className="mono" title="Show the next instruction" onClick={() => showFrame(view, 0)}>
          {map.describe(registers.pc)}
        </Button>
      )}
      <span className="spacer" />
      {time < end && (
        <>
          <span className="badge warning" title="Running on replays what happened. A new input starts another future.">
            {duration(end - time)} in the past
          </span>
          <Button variant="quiet" onClick={() => goToTime(end)}>
            Go to the present
          </Button>
        </>
      )}
    </div>
  );
}
