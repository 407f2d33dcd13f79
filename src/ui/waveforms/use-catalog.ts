import type { SignalGroup } from '../../lab/recording/catalog.ts';
import { usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';

/** It changes only with the chip. */
const INTERVAL_MS = 60_000;

/** Every signal that this chip has; none until the worker has answered. */
export function useCatalog(): SignalGroup[] {
  return usePoll(() => worker.waves.catalog(), [], INTERVAL_MS) ?? [];
}
