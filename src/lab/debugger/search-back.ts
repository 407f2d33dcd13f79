import type { Chip } from '../../chip/chip.ts';
import { toTicks } from '../../sim/time.ts';
import type { History } from '../history/history.ts';
import type { Stop } from './breakpoints.ts';
import type { Arrival } from './goals.ts';
import type { Traps } from './traps.ts';
import { runWatched } from './watched-run.ts';

/** Most steps end within the first stretch; a longer search takes ever longer ones, up to a checkpoint's worth. */
const FIRST_STRETCH = toTicks(500e-6);
const GROWTH = 16;
/** The search gives way after each slice. */
const SLICE = toTicks(0.005);

/**
 * Goes to the latest moment before now at which a trap trips or `arrival` holds, by replaying one stretch of the past
 * after another. It yields often, with the machine somewhere in the past.
 */
export function* searchBack(
  chip: Chip,
  history: History,
  traps: Traps,
  arrival: Arrival | null,
): Generator<void, Stop> {
  const origin = chip.now;
  let latest = null as { time: number; stop: Stop } | null;
  const shouldStop = (stop: Stop, time: number): boolean => {
    if (time < origin && time > (latest?.time ?? -1)) latest = { time, stop };
    return false;
  };
  const canStop = arrival !== null || traps.stepwise || traps.edges.length > 0;
  for (let end = origin, stretch = FIRST_STRETCH; canStop && !latest && end > history.start; stretch *= GROWTH) {
    const start = Math.max(end - stretch, history.checkpointBefore(end));
    history.goTo(start);
    history.bookmark();
    traps.forget();
    while (chip.now < end) {
      runWatched(chip, history, Math.min(end, chip.now + SLICE), { traps, arrival, shouldStop });
      yield;
    }
    if (traps.holding) runWatched(chip, history, Math.min(origin, end + SLICE), { traps, shouldStop });
    end = start;
  }
  history.goTo(latest?.time ?? history.start);
  return latest?.stop ?? { reason: 'oldest' };
}
