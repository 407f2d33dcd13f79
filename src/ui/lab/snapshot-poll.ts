import { useLab } from './store.ts';
import { worker } from './worker.ts';

let polling = false;
let wanted = false;
/** Tells an answer from a worker that has since been replaced. */
let round = 0;

/** Fetches the snapshot, and again on every frame for as long as the lab runs. A hidden tab has no frames. */
export function pollSnapshot(): void {
  wanted = true;
  if (polling) return;
  polling = true;
  void poll(round);
}

/** Forgets a call that a dead worker will never answer. */
export function abandonSnapshotPoll(): void {
  round++;
  polling = false;
}

async function poll(ownRound: number): Promise<void> {
  while (wanted) {
    wanted = false;
    const snapshot = await worker.snapshot();
    if (ownRound !== round) return;
    useLab.setState({ snapshot });
    wanted ||= snapshot.running;
    if (wanted) await new Promise(requestAnimationFrame);
    if (ownRound !== round) return;
  }
  polling = false;
}
