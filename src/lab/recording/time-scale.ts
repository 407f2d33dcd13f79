import { toTicks } from '../../sim/time.ts';
import { lastBurst, squaredUp, timing } from '../../sim/trace/measure.ts';
import type { Steps } from '../../sim/trace/steps.ts';
import type { Source } from './sources.ts';
import type { Trigger } from './trigger.ts';

const PERIODS_SHOWN = 4;
const FEWEST_PERIODS = 2;
const ROOM_FOR_BURST = 1.25;
const EDGES_OF_ENDLESS_BURST = 60;
/** How far back a voltage's swing is taken, at most. */
const SWING_TICKS = toTicks(2);
/** Lone edges that go on for this long after a burst take the view from it. */
const BURST_OUTLIVED = toTicks(0.25);

/** How much time to show, and what would make it stand still. */
export interface TimeScale {
  span: number;
  trigger: Trigger;
}

/** Suits the slowest steady signal, or the latest burst if that is longer. Null if edges only come now and then. */
export function suggestTimeScale(sources: readonly Source[], now: number): TimeScale | null {
  const detailed = sources.filter(({ kind }) => kind === 'net' || kind === 'voltage');
  return suggest(detailed.length > 0 ? detailed : sources, now);
}

function suggest(sources: readonly Source[], now: number): TimeScale | null {
  let slowest: TimeScale | null = null;
  let latest: (TimeScale & { end: number }) | null = null;
  let loneEdge = -Infinity;
  for (const source of sources) {
    const logic = asLogic(source, now);
    if (!logic) continue;
    const { steps, volts } = logic;
    const rhythm = timing(steps, now);
    const steady = rhythm !== null && rhythm.regular && rhythm.running && rhythm.periods >= FEWEST_PERIODS;
    const burst = steady ? null : lastBurst(steps, now);
    if (steady || burst?.endless) {
      const span = burst
        ? ((burst.to - burst.from) * EDGES_OF_ENDLESS_BURST) / burst.edges
        : PERIODS_SHOWN * rhythm!.period;
      if (span > (slowest?.span ?? 0)) slowest = { span, trigger: { signal: source.id, on: 'rising', volts } };
    } else if (!burst) loneEdge = Math.max(loneEdge, steps.lastEdge(now));
    else if (burst.to > (latest?.end ?? 0)) {
      // One that may still be growing is as long as the one before it, at least.
      const before = lastBurst(steps, burst.from - 1);
      const length = Math.max(burst.to - burst.from, before ? before.to - before.from : 0);
      latest = { span: ROOM_FOR_BURST * length, trigger: { signal: source.id, on: 'burst', volts }, end: burst.to };
    }
  }
  if (!latest || latest.span < (slowest?.span ?? 0)) return slowest;
  return loneEdge > latest.end + BURST_OUTLIVED ? null : { span: latest.span, trigger: latest.trigger };
}

function asLogic(source: Source, now: number): { steps: Steps; volts?: number } | null {
  if (source.kind !== 'voltage') return { steps: source.trace };
  const from = Math.max(now - SWING_TICKS, Math.floor((source.trace.start + now) / 2));
  const steps = from < now ? squaredUp(source.trace, from, now) : null;
  return steps && { steps, volts: steps.upper };
}
