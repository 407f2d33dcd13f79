import * as v from 'valibot';
import type { Probes } from '../../lab/recording/lanes.ts';
import { showPanel } from '../lab/panels.ts';
import { createSection } from '../lab/section.ts';
import { addShortcuts } from '../lab/shortcuts.ts';
import { worker } from '../lab/worker.ts';

export const BAUD_LIMITS = { least: 1, most: 24e6 };
export const MOST_SPI_BITS = 16;

const MOST_LANES = 1000;
const name = v.pipe(v.string(), v.maxLength(100));
const listOf = <T extends v.GenericSchema>(item: T) => v.pipe(v.array(item), v.maxLength(MOST_LANES));

const decoder = v.variant('protocol', [
  v.object({
    protocol: v.literal('uart'),
    line: name,
    baud: v.pipe(v.number(), v.minValue(BAUD_LIMITS.least), v.maxValue(BAUD_LIMITS.most)),
    parity: v.picklist(['none', 'even', 'odd']),
    inverted: v.boolean(),
  }),
  v.object({
    protocol: v.literal('spi'),
    clock: name,
    data: name,
    select: v.optional(name),
    mode: v.picklist([0, 1, 2, 3]),
    lsbFirst: v.boolean(),
    bits: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MOST_SPI_BITS)),
  }),
  v.object({ protocol: v.literal('i2c'), scl: name, sda: name }),
]);

export const useWaveforms = createSection<Probes>({
  schema: v.object({ signals: listOf(name), hidden: v.optional(listOf(name)), decoders: v.optional(listOf(decoder)) }),
  initial: { signals: [] },
  install: (probes) => worker.waves.connect(probes),
});

/** Puts a pin, net or voltage in the waveforms, and brings them to the front. */
export function addSignal(id: string): void {
  useWaveforms.setState(({ signals, hidden }) => ({
    signals: [...new Set([...signals, id])],
    hidden: hidden?.filter((other) => other !== id),
  }));
  showPanel('waveforms');
}

addShortcuts('Waveforms, with the plot focused', [
  { keys: '+ −', label: 'Zoom in, out' },
  { keys: '← →', label: 'Pan' },
  { keys: '↑ ↓', label: 'Select a lane' },
  { keys: 'F', label: 'Show the whole recording' },
  { keys: 'L', label: 'Follow the lab, live' },
  { keys: 'A B', label: 'Use that cursor' },
  { keys: 'Shift+← →', label: 'Move the cursor' },
  { keys: '[ ]', label: 'Cursor to the previous, next edge' },
  { keys: 'Enter', label: 'Put the lab at the cursor' },
  { keys: 'C', label: "Go to the instruction that caused the pin's edge" },
]);
