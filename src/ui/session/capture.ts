import { useLab } from '../lab/store.ts';
import type { SavedLab } from './lab-file.ts';
import { SECTIONS } from './sections.ts';
import { useLayout, useSession } from './state.ts';

/** The user's work. The page holds all of it, so it outlives the worker. */
export function captureLab(): SavedLab {
  const { firmware, part } = useLab.getState();
  if (!firmware) throw new Error('No firmware is open.');
  const { oscillators, written } = useSession.getState();
  const sections = Object.fromEntries(Object.entries(SECTIONS).map(([key, section]) => [key, section.state()]));
  return { firmware, chip: part.name, oscillators, written, layout: useLayout.getState().panels, sections };
}
