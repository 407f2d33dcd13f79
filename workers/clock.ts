import type { Clock } from './pacer.ts';

/** A worker's timers run on in a hidden tab. A nested timer waits 4 ms at least, so no delay is a message instead. */
export function workerClock(): Clock {
  const { port1, port2 } = new MessageChannel();
  return {
    now: () => performance.now(),
    after(delay, callback) {
      if (delay > 0) return void setTimeout(callback, delay);
      port1.onmessage = callback;
      port2.postMessage(null);
    },
  };
}
