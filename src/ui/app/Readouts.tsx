import { DatabaseZap, TriangleAlert } from 'lucide-react';
import { useEffect, useState } from 'react';
import { toSeconds } from '../../sim/time.ts';
import { Button } from '../controls/Button.tsx';
import { showPanel } from '../lab/panels.ts';
import { isLagging, useLab } from '../lab/store.ts';
import { BEAT_MS, beatOf } from '../lab/use-poll.ts';
import { useStorageState } from '../session/autosave.ts';
import { useWarningCount } from '../warnings/count.ts';
import { saveLab } from './commands.ts';

const MODES = { running: '', stalled: '', sleeping: 'asleep', halted: 'halted', reset: 'in reset' };

export function Readouts() {
  const warnings = useWarningCount();
  const storage = useStorageState();
  return (
    <>
      <span hidden data-storage={storage} />
      {storage === 'failed' && (
        <Button
          className="caution"
          variant="quiet"
          icon={DatabaseZap}
          title="The browser cannot store this lab. Save it to a file."
          onClick={saveLab}
        >
          Not stored
        </Button>
      )}
      {warnings > 0 && (
        <Button className="caution" variant="quiet" icon={TriangleAlert} onClick={() => showPanel('warnings')}>
          {warnings} {warnings === 1 ? 'warning' : 'warnings'}
        </Button>
      )}
      <div className="readouts">
        <Mode />
        <Time />
        <TrueSpeed />
      </div>
    </>
  );
}

function Mode() {
  const mode = useLab(({ snapshot }) => MODES[snapshot.mode]);
  return mode && <span className="muted">{mode}</span>;
}

/** It shows the digits that can be read at this speed. */
function Time() {
  const digits = useLab(({ snapshot, speed }) => (!snapshot.running || speed < 0.001 ? 9 : speed < 1 ? 6 : 3));
  const [time, setTime] = useState(() => useLab.getState().snapshot.time);
  useEffect(() => {
    let shownAt = NaN;
    return useLab.subscribe(({ snapshot }) => {
      if (snapshot.running && beatOf(BEAT_MS) === shownAt) return;
      shownAt = beatOf(BEAT_MS);
      setTime(snapshot.time);
    });
  }, []);
  const text = toSeconds(time)
    .toFixed(digits)
    .replace(/(?<=\.(\d{3})+)(?=\d)/g, ' ');
  return (
    <span role="timer" aria-label="Simulated time" title="Simulated time since power-on">
      {text} s
    </span>
  );
}

function TrueSpeed() {
  const running = useLab(({ snapshot }) => snapshot.running);
  const reached = useLab(({ snapshot }) => snapshot.trueSpeed);
  const lagging = useLab(isLagging);
  return (
    <span
      className={lagging ? 'true-speed caution' : 'true-speed'}
      role="timer"
      aria-label="True speed"
      title={lagging ? 'True speed: this computer cannot keep up' : 'True speed, as a multiple of real time'}
    >
      {!running ? 'paused' : reached === null ? '…' : formatSpeed(reached)}
    </span>
  );
}

function formatSpeed(speed: number): string {
  if (speed > 0 && speed < 0.095) return `1/${Number((1 / speed).toPrecision(2))}`;
  return `${speed.toFixed(speed < 0.95 ? 2 : speed < 10 ? 1 : 0)}×`;
}
