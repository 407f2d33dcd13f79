import type { Lab } from '../lab.ts';

/** How far back a replay starts. Each checkpoint stands for some tens of milliseconds of the computer's time. */
const CHECKPOINTS_BACK = 3;
/** The replay holds up the lab, so it goes on into the recorded future for this long, and gives up after that long. */
const FUTURE_MS = 100;
const GIVE_UP_MS = 1500;

/** Gives the signals that were added late a past, by living through the last stretch of time again. */
export function backfill(lab: Lab): void {
  const { recording, history, now } = lab;
  const late = recording.all.filter((channel) => channel.lacksPast);
  if (late.length === 0 || !history || lab.debugger.searching) return;
  let start = now;
  for (let i = 0; i < CHECKPOINTS_BACK && start > history.start; i++) start = history.checkpointBefore(start);
  const { end } = history;
  const replay = (until: number, milliseconds: number): void => {
    const deadline = performance.now() + milliseconds;
    while (lab.now < until && performance.now() < deadline) history.advance(until);
  };
  history.suppose(() => {
    history.goTo(start);
    for (const channel of late) channel.startAgain();
    replay(now, GIVE_UP_MS);
    if (lab.now === now) replay(end, FUTURE_MS);
    for (const channel of late) channel.disconnect();
  });
  for (const channel of late) channel.lacksPast = false;
}
