import type { Log } from '../bench/log.ts';
import type { Part } from '../bench/part.ts';
import type { Chip } from '../chip/chip.ts';
import { clamp } from '../sim/clamp.ts';
import { NEVER, toTicks } from '../sim/time.ts';
import { isWithin, matchesAt, type Pattern, type Range } from './schema/expected.ts';
import type { Source } from './signals.ts';

/* Voltages and memory announce no changes, so they are glanced at: often at first, and less so as a wait gets long. */
const SHORTEST_GLANCE_TICKS = toTicks(2e-6);
const LONGEST_GLANCE_TICKS = toTicks(20e-6);
const GLANCES_PER_WAIT = 2000;
const EXACT_INSTRUCTIONS = 250_000;

/** Something to wait for. Asking it changes nothing in the machine. */
export interface Condition {
  holds(): boolean;
  /** Has `wake` called whenever the condition may have come true, until the result is called. */
  watch?(wake: () => void): () => void;
  /** The tick at which to look again, for the changes that call nobody. */
  nextLook?(): number;
}

export interface Wanted {
  source: Source;
  /** A logic level, or a range of volts. */
  state: number | Range;
}

export function isAsWanted({ source, state }: Wanted): boolean {
  return typeof state === 'number' ? source.net!.level === state : isWithin(source.voltage!.volts, state);
}

/** All the signals are as wanted at one moment. */
export function signalsAre(chip: Chip, wanted: readonly Wanted[]): Condition {
  const start = chip.now;
  const levels = wanted.filter(({ state }) => typeof state === 'number');
  const nets = wanted.flatMap(({ source }) => source.net ?? []);
  // While one level is steadily wrong, nothing else is worth a look.
  const possible = (): boolean => levels.every((each) => each.source.net!.wave !== null || isAsWanted(each));
  return {
    holds: () => wanted.every(isAsWanted),
    watch(wake) {
      // A net of the analog system tells its probes late, but its listeners on time.
      const listener = (): unknown => possible() && wake();
      for (const net of nets) net.listen(listener);
      return () => nets.forEach((net) => net.unlisten(listener));
    },
    nextLook() {
      if (!possible()) return NEVER;
      let next = levels.length < wanted.length ? nextGlance(start, chip.now) : NEVER;
      for (const { wave } of nets) if (wave !== null) next = Math.min(next, wave.nextEdge(chip.now));
      return next;
    },
  };
}

function nextGlance(start: number, now: number): number {
  const ticks = Math.round((now - start) / GLANCES_PER_WAIT);
  return now + clamp(ticks, SHORTEST_GLANCE_TICKS, LONGEST_GLANCE_TICKS);
}

/** Is tested whenever the part says that it has changed. */
export function ofPart({ observers }: Part, holds: () => boolean): Condition {
  return {
    holds,
    watch(wake) {
      observers.add(wake);
      return () => observers.remove(wake);
    },
  };
}

/** Is tested after every instruction at first. That is slow, so a long wait goes on with glances. */
export function ofProgram(chip: Chip, holds: () => boolean): Condition {
  const { cpu } = chip;
  const { observer, state } = cpu;
  const lastExact = state.instructions + EXACT_INSTRUCTIONS;
  let onStep: (() => void) | null = null;
  return {
    holds,
    watch(wake) {
      onStep = () => (holds() || state.instructions > lastExact) && wake();
      return () => (observer.onStep = null);
    },
    nextLook() {
      const glancing = state.instructions > lastExact && cpu.mode === 'running';
      observer.onStep = glancing ? null : onStep;
      return glancing ? chip.now + LONGEST_GLANCE_TICKS : NEVER;
    },
  };
}

/** Looks for a pattern in a growing stream of bytes, and looks at no place twice. */
export class Search {
  /** Just past the match, once there is one. */
  end: number | undefined;

  constructor(
    private readonly log: Log,
    private readonly pattern: Pattern,
    private from: number,
  ) {}

  found(): boolean {
    if (this.end !== undefined) return true;
    const start = Math.max(this.from, this.log.first);
    const bytes = this.log.since(start);
    const places = bytes.length - this.pattern.length + 1;
    for (let place = 0; place < places; place++) {
      if (!matchesAt(this.pattern, bytes, place)) continue;
      this.end = start + place + this.pattern.length;
      return true;
    }
    this.from = start + Math.max(places, 0);
    return false;
  }
}

export function textPattern(text: string): Pattern {
  return Array.from(new TextEncoder().encode(text), (byte): Range => [byte, byte]);
}
