import {
  ChevronDown,
  Eye,
  FileDown,
  FilePen,
  FolderTree,
  History,
  Link,
  ListChecks,
  PanelsTopLeft,
  Save,
} from 'lucide-react';
import { Button } from '../controls/Button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../controls/Menu.tsx';
import { openNewProgram } from '../files/open.ts';
import { canWatchPickedFiles, pickFilesToWatch, pickFolder } from '../files/pick.ts';
import { useLab } from '../lab/store.ts';
import { imposeLayout } from '../session/state.ts';
import { saveHex, saveLab } from './commands.ts';
import { showDialog } from './dialogs.ts';

export function LabMenu() {
  const empty = useLab((lab) => lab.firmware === null);
  return (
    <Menu
      trigger={
        <Button variant="quiet">
          Lab
          <ChevronDown aria-hidden />
        </Button>
      }
    >
      <MenuItem icon={FilePen} onSelect={openNewProgram}>
        Write a new program
      </MenuItem>
      <MenuItem icon={FolderTree} onSelect={pickFolder}>
        Open a project folder…
      </MenuItem>
      {canWatchPickedFiles && (
        <MenuItem icon={Eye} onSelect={pickFilesToWatch}>
          Open, and reload when rebuilt…
        </MenuItem>
      )}
      <MenuItem icon={History} onSelect={() => showDialog('recent')}>
        Recent labs…
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Save} hint="Ctrl+S" disabled={empty} onSelect={saveLab}>
        Save lab
      </MenuItem>
      <MenuItem icon={Link} disabled={empty} onSelect={() => showDialog('link')}>
        Share as a link…
      </MenuItem>
      <MenuItem icon={ListChecks} disabled={empty} onSelect={() => showDialog('scenario')}>
        Save or record a scenario…
      </MenuItem>
      <MenuItem icon={FileDown} disabled={empty} onSelect={saveHex}>
        Save the image as .hex
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={PanelsTopLeft} disabled={empty} onSelect={() => imposeLayout(undefined)}>
        Reset the layout
      </MenuItem>
    </Menu>
  );
}
