import { toTicks } from '../../sim/time.ts';
import { lastBurst, squaredUp, timing } from '../../sim/trace/measure.ts';
import type { Steps } from '../../sim/trace/steps.ts';
import { decoderSignals } from './decoders/decoder.ts';
import { START_UP } from './discovery.ts';
import type { Lane } from './lanes.ts';
import type { Source, Sources } from './sources.ts';
import type { Trigger } from './trigger.ts';

const PERIODS_SHOWN = 4;
const FEWEST_PERIODS = 2;
const ROOM_FOR_BURST = 1.25;
const EDGES_OF_ENDLESS_BURST = 60;
/** A lane takes the trigger from one above it only if it is this much slower, so that equals do not take turns. */
const CLEARLY_SLOWER = 1.3;
const BLINKING_SPAN = toTicks(0.1);
/** How far back a voltage's swing is taken, at most. */
const SWING_TICKS = toTicks(2);
/** Other edges that go on for this long after a burst take the view from it. */
const BURST_OUTLIVED = toTicks(1);

/** How much time to show, and what would make it stand still. */
export interface TimeScale {
  span: number;
  trigger: Trigger;
}

/** What a signal is doing: a steady rhythm, a burst, or edges now and then. */
type Habit = { lastEdge: number } & (
  { kind: 'steady' | 'burst'; scale: TimeScale } | { kind: 'lone'; scale?: undefined }
);

/**
 * Suits the lanes that matter most among those that move: the chosen ones, then pins and voltages, then what goes on
 * inside the chip. Null if their edges only come now and then.
 */
export function suggestTimeScale(lanes: readonly Lane[], sources: Sources, now: number): TimeScale | null {
  const signals = lanes.filter(({ kind }) => kind !== 'decoder');
  const decoded = lanes.flatMap((lane) => (lane.kind === 'decoder' ? decoderSignals(lane.settings) : []));
  const rankOf = ({ id, kind, chosenAs }: Lane): number =>
    chosenAs.length > 0 ? 0 : kind === 'voltage' || id.includes('[') ? 1 : kind === 'net' ? 2 : 3;
  for (const rank of [0, 1, 2, 3]) {
    const habits = signals.flatMap((lane) => (rankOf(lane) === rank && habitOf(sources.find(lane.id)!, now)) || []);
    if (habits.length > 0) return choose(habits, decoded);
  }
  return null;
}

/** The slowest rhythm, or the latest burst if that is longer. But serial traffic goes before a blinking light. */
function choose(habits: readonly Habit[], decoded: readonly string[]): TimeScale | null {
  const lastOf = (some: readonly Habit[]): number => Math.max(...some.map(({ lastEdge }) => lastEdge));
  const bursts = habits.filter(({ kind }) => kind === 'burst');
  const loneEdge = lastOf(habits.filter(({ kind }) => kind === 'lone'));
  const latest = bursts.filter(({ lastEdge, scale }) => lastEdge + scale!.span >= lastOf(bursts));
  const burst = loneEdge > lastOf(bursts) + BURST_OUTLIVED ? [] : latest;
  const isTraffic = burst.some(({ scale }) => decoded.includes(scale!.trigger.signal));
  const steady = habits.filter(({ kind, scale }) => kind === 'steady' && !(isTraffic && scale.span > BLINKING_SPAN));
  const candidates = [...steady, ...burst];
  return candidates.reduce<TimeScale | null>(
    (best, { scale }) => (best && scale!.span < CLEARLY_SLOWER * best.span ? best : scale!),
    null,
  );
}

function habitOf(source: Source, now: number): Habit | null {
  const logic = asLogic(source, now);
  if (!logic) return null;
  const { steps, volts } = logic;
  const lastEdge = steps.lastEdge(now);
  const habit = (kind: 'steady' | 'burst', span: number): Habit => {
    const trigger: Trigger = { signal: source.id, on: kind === 'steady' ? 'rising' : 'burst', volts };
    return { kind, lastEdge, scale: { span, trigger } };
  };
  const rhythm = timing(steps, now);
  if (rhythm?.regular && rhythm.running && rhythm.periods >= FEWEST_PERIODS)
    return habit('steady', PERIODS_SHOWN * rhythm.period);
  const burst = source.kind === 'bus' ? null : lastBurst(steps, now);
  if (!burst) return lastEdge > START_UP ? { kind: 'lone', lastEdge } : null;
  if (burst.endless) return habit('steady', ((burst.to - burst.from) * EDGES_OF_ENDLESS_BURST) / burst.edges);
  // It may still be growing, or be one of a mixed series.
  const before = lastBurst(steps, burst.from - 1);
  return habit('burst', ROOM_FOR_BURST * Math.max(burst.to - burst.from, before ? before.to - before.from : 0));
}

function asLogic(source: Source, now: number): { steps: Steps; volts?: number } | null {
  if (source.kind !== 'voltage') return { steps: source.trace };
  const from = Math.max(now - SWING_TICKS, Math.floor((source.trace.start + now) / 2));
  const steps = from < now ? squaredUp(source.trace, from, now) : null;
  return steps && { steps, volts: steps.upper };
}
