import { create } from 'zustand';
import type { Lane } from '../../lab/recording/lanes.ts';

/** `lane` is what the dialog was opened for. */
type OpenDialog = { name: 'signals' | 'decoder' | 'trigger'; lane?: Lane } | null;

export const useDialog = create<OpenDialog>(() => null);

export function openDialog(dialog: OpenDialog): void {
  useDialog.setState(dialog, true);
}

export function closeDialog(): void {
  openDialog(null);
}
