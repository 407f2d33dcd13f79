import { NEVER } from '../../sim/time.ts';
import { lastBurst, lastEdgeTo, nextEdgeTo } from '../../sim/trace/measure.ts';
import { Schmitt } from '../../sim/trace/schmitt.ts';
import type { Steps } from '../../sim/trace/steps.ts';
import type { Source } from './sources.ts';

const HYSTERESIS_VOLTS = 0.05;

export interface Trigger {
  signal: string;
  /** A bus is high while it is not zero. `burst` is the first edge after a pause. */
  on: 'rising' | 'falling' | 'edge' | 'high' | 'low' | 'burst';
  /** For a voltage: above this is high. */
  volts?: number;
  /** Makes it a single trigger, which fires the first time after this tick. */
  armedAt?: number;
}

/** The moment that the trigger holds the view on, no later than `latest`; or null. */
export function findTrigger(source: Source, trigger: Trigger, latest: number): number | null {
  const { on, volts = 0, armedAt } = trigger;
  const band = on === 'falling' ? [volts, volts + HYSTERESIS_VOLTS] : [volts - HYSTERESIS_VOLTS, volts];
  const steps = source.kind === 'voltage' ? new Schmitt(source.trace, band[0], band[1]) : source.trace;
  const time = armedAt === undefined ? last(steps, on, latest) : first(steps, on, armedAt);
  return time >= steps.start && time <= latest ? time : null;
}

function last(steps: Steps, on: Trigger['on'], time: number): number {
  if (on === 'burst') return lastBurst(steps, time)?.from ?? -NEVER;
  if (on === 'edge') return steps.lastEdge(time);
  if (on === 'rising' || on === 'falling') return lastEdgeTo(steps, time, Number(on === 'rising'));
  const level = Number(on === 'high');
  return Math.sign(steps.valueAt(time)) === level ? time : lastEdgeTo(steps, time, 1 - level);
}

function first(steps: Steps, on: Trigger['on'], time: number): number {
  if (on === 'edge' || on === 'burst') return steps.nextEdge(time);
  const level = Number(on === 'rising' || on === 'high');
  const holds = (on === 'high' || on === 'low') && Math.sign(steps.valueAt(time)) === level;
  return holds ? Math.max(time, steps.start) : nextEdgeTo(steps, time, level);
}
