import { createContext, useContext, useEffect, useEffectEvent, useRef, useState, type DependencyList } from 'react';
import { keepSame } from './keep-same.ts';
import { isLagging, useLab } from './store.ts';

export const PanelVisible = createContext(true);

/** Whether the panel that this component is in can be seen. */
export function usePanelVisible(): boolean {
  return useContext(PanelVisible);
}

/** Panels look at multiples of this, and so change in the same frames. The browser has nothing to draw in the others. */
export const BEAT_MS = 50;
const DEFAULT_INTERVAL_MS = 2 * BEAT_MS;

/** Which stretch of that length a moment of the wall clock is in. */
export const beatOf = (intervalMs: number, time = performance.now()): number => Math.floor(time / intervalMs);

/**
 * The latest answer of `ask`, which is called when the lab or `deps` may have changed: only while the panel is visible,
 * one call at a time, and while the lab runs no more often than `intervalMs`. An answer about an earlier lab is never
 * returned. Whatever is the same as in the last answer keeps its identity, and if all is, nothing renders again.
 */
export function usePoll<T>(
  ask: () => Promise<T>,
  deps: DependencyList,
  intervalMs = DEFAULT_INTERVAL_MS,
): T | undefined {
  const visible = usePanelVisible();
  const generation = useLab((lab) => lab.generation);
  const [answer, setAnswer] = useState<{ generation: number; value: T }>();
  const [poller] = useState(() => new Poller());
  const last = useRef(answer);

  const askOnce = useEffectEvent(async () => {
    try {
      const value = await ask();
      const next = value === undefined ? undefined : keepSame(last.current, { generation, value });
      if (next !== last.current) setAnswer((last.current = next));
    } catch (error) {
      // A question about the last firmware may well fail. Any other failure goes to the panel's error boundary.
      if (generation !== useLab.getState().generation || useLab.getState().loading) return;
      setAnswer(() => {
        throw error;
      });
    }
  });

  useEffect(
    () => (visible ? poller.start(() => askOnce(), intervalMs) : undefined),
    [poller, visible, intervalMs, generation],
  );
  // oxlint-disable-next-line react-hooks/exhaustive-deps -- the caller lists them
  useEffect(() => poller.request(true), deps);

  return answer?.generation === generation ? answer.value : undefined;
}

/** Runs one job at a time. Requests that come meanwhile make it run once more. */
class Poller {
  private active: { job: () => Promise<void>; intervalMs: number; busy: boolean } | null = null;
  private wanted: 'no' | 'in time' | 'now' = 'no';
  private lastStart = -Infinity;

  start(job: () => Promise<void>, intervalMs: number): () => void {
    this.active = { job, intervalMs, busy: false };
    const unsubscribe = useLab.subscribe(({ snapshot, loading }, before) => {
      if (snapshot.revision !== before.snapshot.revision || loading !== before.loading || this.wanted !== 'no')
        this.request(!snapshot.running);
    });
    this.request(true);
    return () => {
      unsubscribe();
      this.active = null;
    };
  }

  /** A request that is too early waits for a later snapshot: while the lab runs there always is one. */
  request(urgent: boolean): void {
    if (this.wanted !== 'now') this.wanted = urgent ? 'now' : 'in time';
    const { active } = this;
    if (!active || active.busy || useLab.getState().loading) return;
    // Every look is taken from the simulation's time, so there are fewer while that is short.
    const intervalMs = active.intervalMs * (isLagging(useLab.getState()) ? 2 : 1);
    const early = intervalMs > 0 && beatOf(intervalMs) === beatOf(intervalMs, this.lastStart);
    if (this.wanted === 'in time' && early) return;
    this.wanted = 'no';
    this.lastStart = performance.now();
    active.busy = true;
    void active.job().then(() => {
      active.busy = false;
      if (this.wanted === 'now') this.request(true);
    });
  }
}
