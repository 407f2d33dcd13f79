import * as v from 'valibot';
import { MAX_FILE_BYTES } from '../../firmware/limits.ts';
import type { FirmwareSource } from '../../firmware/project/firmware.ts';
import { createSection } from '../lab/section.ts';
import { addShortcuts } from '../lab/shortcuts.ts';

export interface Draft {
  source: FirmwareSource;
  /** It has changes that are in no file of the user's. */
  unsaved: boolean;
}

export const ASSEMBLE_KEYS = 'Ctrl+Enter';

const MOST_FILES = 5000;

const file = { path: v.pipe(v.string(), v.maxLength(4096)), text: v.pipe(v.string(), v.maxLength(MAX_FILE_BYTES)) };
const files = v.optional(v.pipe(v.array(v.object(file)), v.maxLength(MOST_FILES)));
const draft = v.object({ source: v.object({ ...file, includes: files, modules: files }), unsaved: v.boolean() });

/** The programs in the editor. The first is the one shown; the others are there because they are unsaved. */
export const useEditor = createSection<{ drafts: Draft[] }>({
  schema: v.object({ drafts: v.optional(v.pipe(v.array(draft), v.maxLength(MOST_FILES)), []) }),
  initial: { drafts: [] },
  carryOver: ({ drafts }) => ({ drafts: drafts.filter(({ unsaved }) => unsaved) }),
});

/** Shows a program, and keeps any unsaved ones behind it. */
export function showDraft(shown: Draft): void {
  useEditor.setState(({ drafts }) => ({
    drafts: [shown, ...drafts.filter((other) => other !== shown && other.unsaved)],
  }));
}

/** Shows the source of firmware that has just been opened, with the files that it includes or is linked with. */
export function openSource(path: string, text: string, others?: Omit<FirmwareSource, 'path' | 'text'>): void {
  showDraft({ source: { ...others, path, text }, unsaved: false });
}

addShortcuts('Editor', [
  { keys: ASSEMBLE_KEYS, label: 'Assemble and run' },
  { keys: 'Ctrl+Space', label: 'Complete a name' },
  { keys: 'Ctrl+/', label: 'Comment lines out or in' },
]);
