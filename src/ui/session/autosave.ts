import { create } from 'zustand';
import { fitImage } from '../../firmware/image.ts';
import { attempt, messageOf, notify } from '../lab/notices.ts';
import { useLab } from '../lab/store.ts';
import { worker } from '../lab/worker.ts';
import { captureLab } from './capture.ts';
import { SECTIONS } from './sections.ts';
import { useLayout, useSession } from './state.ts';
import { storeLab } from './storage.ts';

const DELAY_MS = 250;

/** Whether the browser's storage has the lab as it is now. */
export const useStorageState = create<'stored' | 'waiting' | 'failed'>(() => 'stored');

let timer: ReturnType<typeof setTimeout> | undefined;

/** Keeps the lab in the browser's storage from now on. */
export function startAutosave(): void {
  for (const store of [useSession, useLayout, ...Object.values(SECTIONS)]) store.subscribe(saveSoon);
  useLab.subscribe(({ snapshot, generation }, before) => {
    if (generation !== before.generation) saveSoon();
    if (snapshot.flashVersion !== before.snapshot.flashVersion) attempt(noteFlash());
  });
  for (const event of ['pagehide', 'visibilitychange']) addEventListener(event, () => void saveNow());
}

/** Stores any change that is still waiting. It reports a failure itself. */
export async function saveNow(): Promise<void> {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  try {
    await storeLab(useSession.getState().id, captureLab());
    useStorageState.setState(timer === undefined ? 'stored' : 'waiting', true);
  } catch (error) {
    if (useStorageState.getState() !== 'failed') notify('warning', describeFailure(error));
    useStorageState.setState('failed', true);
  }
}

function saveSoon(): void {
  if (!useLab.getState().firmware) return;
  timer ??= setTimeout(() => void saveNow(), DELAY_MS);
  if (useStorageState.getState() === 'stored') useStorageState.setState('waiting', true);
}

function describeFailure(error: unknown): string {
  const full = error instanceof Error && error.name === 'QuotaExceededError';
  const cause = full ? "The browser's storage is full" : `The browser's storage is blocked (${messageOf(error)})`;
  return `${cause}, so this lab will not survive a reload. It runs as usual: use Save lab to keep it in a file.`;
}

async function noteFlash(): Promise<void> {
  const { firmware, part, generation } = useLab.getState();
  const now = await worker.flash();
  const lab = useLab.getState();
  if (!firmware || lab.loading || lab.generation !== generation) return;
  const image = fitImage(firmware.image, part);
  const same = (key: keyof typeof now) => now[key].every((byte, index) => byte === image[key][index]);
  useSession.setState({ written: same('flash') && same('protection') ? undefined : now });
}
