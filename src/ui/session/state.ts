import { create } from 'zustand';
import type { ChipOptions } from '../../chip/chip.ts';
import type { Image } from '../../firmware/image.ts';

export type Memory = Pick<Image, 'flash' | 'protection'>;
export type Oscillators = Pick<ChipOptions, 'iloHertz' | 'crystal'>;

interface Session {
  /** Names the lab in the browser's storage. No two tabs have the same. */
  id: string;
  oscillators: Oscillators;
  /** The flash as it is now, where that is not the image. */
  written?: Memory;
  writtenAtPowerOn?: Memory;
}

/** The parts of the lab that no panel keeps. */
export const useSession = create<Session>(() => ({ id: '', oscillators: {} }));

interface Layout {
  /** The dock's own description of itself; undefined for the usual layout. */
  panels: unknown;
  /** Goes up when the dock must take on `panels`. */
  epoch: number;
}

export const useLayout = create<Layout>(() => ({ panels: undefined, epoch: 0 }));

export function imposeLayout(panels: unknown): void {
  useLayout.setState(({ epoch }) => ({ panels, epoch: epoch + 1 }));
}
