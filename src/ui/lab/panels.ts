import { create } from 'zustand';

export const PANEL_TITLES = {
  chip: 'Chip',
  bench: 'Bench',
  rows: 'Digital rows',
  columns: 'Analog columns',
  code: 'Code',
  editor: 'Editor',
  debug: 'CPU',
  registers: 'Registers',
  memory: 'Memory',
  waveforms: 'Waveforms',
  serial: 'Serial',
  warnings: 'Warnings',
};

export type PanelName = keyof typeof PANEL_TITLES;

/** The panels that wait for the dock to bring them to the front. */
export const usePanelRequests = create<{ name: PanelName; focus: boolean }[]>(() => []);

export function showPanel(name: PanelName, { focus = false } = {}): void {
  usePanelRequests.setState((requests) => [...requests, { name, focus }], true);
}
