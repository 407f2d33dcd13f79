import { messageOf, notify } from '../lab/notices.ts';
import { useSession } from '../session/state.ts';

const LOOK_EVERY_MS = 1000;

let stopWatching = (): void => {};

/**
 * Reopens the present lab's firmware whenever it is rebuilt, until another lab is opened. `stamp` gives something
 * that changes with the files, and may fail while they are being written.
 */
export function watchForRebuilds(stamp: () => Promise<string>, opened: string, reopen: () => Promise<void>): void {
  stopWatching();
  const { id } = useSession.getState();
  let stopped = false;
  let previous: string | null = opened;
  stopWatching = () => void (stopped = true);

  const look = async () => {
    const now = await stamp().catch(() => null);
    if (stopped || useSession.getState().id !== id) return;
    // The same stamp twice running shows that the build has finished writing.
    if (now !== null && now !== opened && now === previous) {
      opened = now;
      await reopen().catch((error: unknown) =>
        notify('error', `The rebuilt firmware was not loaded. ${messageOf(error)}`),
      );
    }
    previous = now;
    setTimeout(look, LOOK_EVERY_MS);
  };
  setTimeout(look, LOOK_EVERY_MS);
}
