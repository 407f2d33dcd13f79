import { wrap, type Remote } from 'comlink';
import type { WorkerApi } from '../../../workers/lab.worker.ts';

let thread: Worker | undefined;

/** The calls of the worker that holds the lab. A restart replaces it, so never keep a copy. */
export let worker: Remote<WorkerApi>;

/** Starts the worker, in place of any earlier one. */
export function startWorker(onDeath: (cause: string) => void): void {
  thread?.terminate();
  thread = new Worker(new URL('../../../workers/lab.worker.ts', import.meta.url), { type: 'module' });
  thread.onerror = (event) => {
    event.preventDefault();
    onDeath(event.message || 'its script could not be loaded');
  };
  worker = wrap<WorkerApi>(thread);
}
