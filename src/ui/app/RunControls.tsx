import { ChevronDown, Eraser, Pause, Play, Power, RotateCcw, SkipBack, StepForward } from 'lucide-react';
import { Button } from '../controls/Button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../controls/Menu.tsx';
import { Select } from '../controls/Select.tsx';
import { attempt } from '../lab/notices.ts';
import { useLab } from '../lab/store.ts';
import { restartLab } from '../session/load.ts';
import { useSession } from '../session/state.ts';
import { reset, runOrPause, setSpeed, step } from './commands.ts';

const SPEEDS = [
  ...[1_000_000, 100_000, 10_000, 1000, 100, 10, 2].map((slower) => ({
    value: 1 / slower,
    label: `1/${slower.toLocaleString('en').replaceAll(',', ' ')}`,
  })),
  { value: 1, label: 'Real time' },
  ...[2, 10, 100].map((value) => ({ value, label: `${value}×` })),
  { value: Infinity, label: 'Flat out' },
];

export function RunControls() {
  const running = useLab((lab) => lab.snapshot.running);
  const speed = useLab((lab) => lab.speed);
  const written = useSession((session) => session.written !== undefined);
  return (
    <>
      <Button
        className="run-button"
        variant={running ? 'plain' : 'primary'}
        icon={running ? Pause : Play}
        title="Run or pause (Space)"
        onClick={runOrPause}
      >
        {running ? 'Pause' : 'Run'}
      </Button>
      <Button icon={StepForward} title="Run one instruction (.)" onClick={step}>
        Step
      </Button>
      <Menu
        trigger={
          <Button icon={RotateCcw}>
            Reset
            <ChevronDown aria-hidden />
          </Button>
        }
      >
        <MenuItem icon={RotateCcw} hint="Alt+X" onSelect={() => reset('xres')}>
          Pulse XRES
        </MenuItem>
        <MenuItem icon={Power} onSelect={() => reset('power')}>
          Cycle the power
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={SkipBack} hint="clears the waveforms" onSelect={() => attempt(restartLab())}>
          Start again from time 0
        </MenuItem>
        <MenuItem
          icon={Eraser}
          hint="undoes writes to flash"
          disabled={!written}
          onSelect={() => attempt(restartLab({ written: undefined }))}
        >
          Program the image again
        </MenuItem>
      </Menu>
      <Select aria-label="Speed" title="Speed" value={speed} options={SPEEDS} onChange={setSpeed} />
    </>
  );
}
