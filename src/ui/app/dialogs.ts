import { create } from 'zustand';

export type DialogName = 'examples' | 'recent' | 'chip' | 'link' | 'scenario' | 'help';

export const useDialog = create<DialogName | null>(() => null);

export function showDialog(name: DialogName): void {
  useDialog.setState(name, true);
}

export function closeDialog(): void {
  useDialog.setState(null, true);
}
