import * as v from 'valibot';
import { useBench } from '../bench/section.ts';
import { useBreakpoints } from '../debug/section.ts';
import { useEditor } from '../editor/section.ts';
import type { Section } from '../lab/section.ts';
import { useWaveforms } from '../waveforms/section.ts';

/** By the keys under which they are stored, in the order in which they are installed. */
export const SECTIONS = {
  bench: handle(useBench),
  waveforms: handle(useWaveforms),
  debugger: handle(useBreakpoints),
  editor: handle(useEditor),
};

/** What the session does with a section, whatever it holds. */
function handle<T>(section: Section<T>) {
  const { schema, initial, carryOver, install } = section;
  return {
    state: (): unknown => section.getState(),
    subscribe: (listener: () => void) => section.subscribe(listener),
    schema: v.optional(schema as v.GenericSchema),
    restore: (checked: unknown) => section.setState((checked ?? initial) as T, true),
    carryOver: () => section.setState(carryOver?.(section.getState()) ?? initial, true),
    install: async () => install?.(section.getState()),
  };
}

export type SectionStates = Record<string, unknown>;
