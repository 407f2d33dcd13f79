import { stemOf } from '../../firmware/project/file-set.ts';
import { writeHex } from '../../firmware/write-hex.ts';
import { download } from '../lab/download.ts';
import { attempt } from '../lab/notices.ts';
import { PANEL_TITLES, showPanel, type PanelName } from '../lab/panels.ts';
import { select } from '../lab/selection.ts';
import { addShortcuts } from '../lab/shortcuts.ts';
import { useLab } from '../lab/store.ts';
import { worker } from '../lab/worker.ts';
import { captureLab } from '../session/capture.ts';
import { encodeLab, LAB_EXTENSION } from '../session/lab-file.ts';
import { showDialog } from './dialogs.ts';

export const OPEN_INPUT = 'open-input';

/** The panels that have a key, by its letter. Browsers keep Alt with D, E and F for themselves. */
const PANEL_KEYS: Record<string, PanelName> = {
  P: 'chip',
  B: 'bench',
  G: 'rows',
  A: 'columns',
  C: 'code',
  I: 'editor',
  U: 'debug',
  R: 'registers',
  M: 'memory',
  W: 'waveforms',
  S: 'serial',
  N: 'warnings',
};

export function chooseFiles(): void {
  document.getElementById(OPEN_INPUT)?.click();
}

export function runOrPause(): void {
  attempt(useLab.getState().snapshot.running ? worker.pause() : worker.run());
}

export function step(): void {
  attempt(worker.step());
}

export function reset(kind: 'xres' | 'power'): void {
  attempt(worker.apply({ type: 'reset', kind }));
}

export function setSpeed(speed: number): void {
  useLab.setState({ speed });
  attempt(worker.setSpeed(speed));
}

export function saveLab(): void {
  const lab = captureLab();
  download(stemOf(lab.firmware.name) + LAB_EXTENSION, JSON.stringify(encodeLab(lab)));
}

export function saveHex(): void {
  const { firmware, part } = useLab.getState();
  if (firmware) download(`${stemOf(firmware.name)}.hex`, writeHex(firmware.image, part));
}

export function addLabShortcuts(): void {
  const withLab = (command: () => void) => () => useLab.getState().firmware && command();
  addShortcuts('Lab', [
    { keys: 'Ctrl+O', label: 'Open files', run: chooseFiles },
    { keys: 'Ctrl+S', label: 'Save the lab to a file', run: withLab(saveLab) },
    { keys: 'Space', label: 'Run or pause', run: withLab(runOrPause) },
    { keys: '.', label: 'Step one instruction', run: withLab(step) },
    { keys: 'Alt+X', label: 'Reset with XRES', run: withLab(() => reset('xres')) },
    { keys: 'Escape', label: 'Select nothing', run: () => select(null) },
    { keys: '?', label: 'This help', run: () => showDialog('help') },
  ]);
  addShortcuts('Pins of the chip', [
    { keys: 'Arrows', label: 'Select another pin' },
    { keys: 'Enter', label: 'Drive it to the opposite level' },
    { keys: 'Delete', label: 'Release it' },
  ]);
  addShortcuts(
    'Go to a panel',
    Object.entries(PANEL_KEYS).map(([key, name]) => ({
      keys: `Alt+${key}`,
      label: PANEL_TITLES[name],
      run: withLab(() => showPanel(name, { focus: true })),
    })),
  );
}
