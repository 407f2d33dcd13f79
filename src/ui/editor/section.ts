import * as v from 'valibot';
import { createSection } from '../lab/section.ts';

export const useEditor = createSection({
  schema: v.object({ name: v.string(), text: v.string() }),
  initial: { name: 'main.asm', text: '' },
  carryOver: (state) => state,
});

/** Shows the source of firmware that has just been opened. */
export function openSource(name: string, text: string): void {
  useEditor.setState({ name, text });
}
