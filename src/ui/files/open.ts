import { create } from 'zustand';
import { attempt, clearNotices, messageOf } from '../lab/notices.ts';
import { prepareWorker, restoreLab } from '../session/load.ts';
import type { GivenFile } from './gather.ts';

// The readers, with the assembler, YAML and zip, are too large for the first screen.
const readers = () => import('./read.ts');

/** How many things are being opened. */
export const useOpening = create<number>(() => 0);

/** Does one opening, and tells the user if it fails. The running lab is then as it was. */
export function opening(work: () => Promise<unknown>): void {
  clearNotices();
  prepareWorker();
  useOpening.setState((count) => count + 1, true);
  attempt(work().finally(() => useOpening.setState((count) => count - 1, true)));
}

export function openFiles(files: GivenFile[] | Promise<GivenFile[]>): void {
  opening(async () => await Promise.all([files, readers()]).then(([given, { openGiven }]) => openGiven(given)));
}

export function openExample(path: string): void {
  opening(async () => (await readers()).openExample(path));
}

export function openNewProgram(): void {
  opening(async () => (await readers()).openNewProgram());
}

/** The firmware that `psoc-lab FIRMWARE` serves. */
export async function openServed(name: string, rebuilt: boolean): Promise<void> {
  await (await readers()).openServed(name, rebuilt);
}

export async function openLink(fragment: string): Promise<void> {
  const { labInFragment } = await import('../session/link.ts');
  try {
    await restoreLab(labInFragment(fragment));
  } catch (error) {
    throw new Error(`The link could not be opened. ${messageOf(error)}`);
  }
}
