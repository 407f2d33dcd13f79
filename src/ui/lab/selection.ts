import { create } from 'zustand';

/** Names are the chip's own: `P1[0]`, `Row0.out2`, `DBC00`, `PRT1DR`. */
export interface Selection {
  kind: 'pin' | 'net' | 'block' | 'register';
  name: string;
}

/** The one thing that every panel highlights. */
export const useSelection = create<Selection | null>(() => null);

export function select(selection: Selection | null): void {
  useSelection.setState(selection, true);
}
