import { ChevronDown, CircleHelp, Cpu, FolderOpen, LayoutGrid, Moon, Sun } from 'lucide-react';
import { Button, IconButton } from '../controls/Button.tsx';
import { chosenFiles } from '../files/gather.ts';
import { openFiles, useOpening } from '../files/open.ts';
import { useLab } from '../lab/store.ts';
import { toggleTheme, useTheme } from '../lab/theme.ts';
import { OPEN_INPUT } from './commands.ts';
import { showDialog } from './dialogs.ts';
import { LabMenu } from './LabMenu.tsx';
import { Readouts } from './Readouts.tsx';
import { RunControls } from './RunControls.tsx';

export function Toolbar() {
  const name = useLab((lab) => lab.firmware?.name);
  const chip = useLab((lab) => lab.part.name);
  const opening = useOpening((count) => count > 0);
  const dark = useTheme((theme) => theme === 'dark');
  return (
    <header className="toolbar" aria-busy={opening}>
      <h1>
        <img src="icon.svg" alt="" width={20} height={20} />
        <span>psoc-lab</span>
      </h1>
      <label className="button open-button" title="Open firmware, a project, a scenario or a saved lab (Ctrl+O)">
        <FolderOpen aria-hidden />
        Open
        <input
          id={OPEN_INPUT}
          type="file"
          multiple
          title=""
          onChange={({ target }) => {
            if (target.files?.length) openFiles(chosenFiles(target.files));
            // So that the same file can be chosen again.
            target.value = '';
          }}
        />
      </label>
      <Button variant="quiet" icon={LayoutGrid} onClick={() => showDialog('examples')}>
        Examples
      </Button>
      <LabMenu />
      {name !== undefined && (
        <>
          <span className="divider" />
          <Button
            className="firmware-button"
            variant="quiet"
            icon={Cpu}
            title="Choose the chip, and see why it is this one"
            onClick={() => showDialog('chip')}
          >
            <strong>{chip}</strong>
            <span className="muted">{name}</span>
            <ChevronDown aria-hidden />
          </Button>
          <span className="divider" />
          <RunControls />
        </>
      )}
      <span className="spacer" />
      {name !== undefined && <Readouts />}
      <IconButton icon={dark ? Sun : Moon} label={dark ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
      <IconButton icon={CircleHelp} label="Keyboard shortcuts" keys="?" onClick={() => showDialog('help')} />
    </header>
  );
}
