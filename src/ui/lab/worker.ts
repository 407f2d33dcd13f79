import { proxy, wrap, type Remote } from 'comlink';
import type { WorkerApi } from '../../../workers/lab.worker.ts';

let thread: Worker | undefined;

/** The calls of the worker that holds the lab. A restart replaces it, so never keep a copy. */
export let worker: Remote<WorkerApi>;

/** Starts the worker, in place of any earlier one. */
export function startWorker(onChange: () => void, onDeath: (cause: string) => void): void {
  thread?.terminate();
  const started = new Worker(new URL('../../../workers/lab.worker.ts', import.meta.url), { type: 'module' });
  const died = (cause: string) => thread === started && onDeath(cause);
  thread = started;
  thread.onerror = (event) => {
    event.preventDefault();
    died(event.message || 'its script could not be loaded');
  };
  worker = wrap<WorkerApi>(thread);
  void worker.onChange(proxy(onChange));
  // A worker that is killed sends no event, but it lets go of its lock.
  worker.holdLock().then(
    (name) => navigator.locks.request(name, () => died('the browser ended it')),
    () => {},
  );
}
