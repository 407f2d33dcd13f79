import * as v from 'valibot';
import { showPanel } from '../lab/panels.ts';
import { createSection } from '../lab/section.ts';

export const useWaveforms = createSection({
  schema: v.object({ signals: v.array(v.string()) }),
  initial: { signals: [] as string[] },
});

/** Puts a pin, net or voltage in the waveforms, and brings them to the front. */
export function addSignal(name: string): void {
  useWaveforms.setState(({ signals }) => ({ signals: [...new Set([...signals, name])] }));
  showPanel('waveforms');
}
