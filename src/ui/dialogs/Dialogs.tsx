import type { ComponentType } from 'react';
import { closeDialog, type DialogName } from '../app/dialogs.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { Gallery } from '../welcome/Gallery.tsx';
import { RecentLabs } from '../welcome/RecentLabs.tsx';
import { ChipDialog } from './ChipDialog.tsx';
import './dialogs.css';
import { HelpDialog } from './HelpDialog.tsx';
import { LinkDialog } from './LinkDialog.tsx';
import { ScenarioDialog } from './ScenarioDialog.tsx';

const DIALOGS: Record<DialogName, ComponentType> = {
  examples: () => (
    <Dialog title="Examples" wide onClose={closeDialog}>
      <Gallery />
    </Dialog>
  ),
  recent: () => (
    <Dialog title="Recent labs" onClose={closeDialog}>
      <RecentLabs />
    </Dialog>
  ),
  chip: ChipDialog,
  link: LinkDialog,
  scenario: ScenarioDialog,
  help: HelpDialog,
};

export default function Dialogs({ name }: { name: DialogName }) {
  const Shown = DIALOGS[name];
  return <Shown />;
}
