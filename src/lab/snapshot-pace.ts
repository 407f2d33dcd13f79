import type { Net } from '../sim/net.ts';
import { TICKS_PER_SECOND } from '../sim/time.ts';

/** How a signal moves, when it moves too fast for the eye. */
export interface Pace {
  hertz: number;
  duty: number;
  /** False for bursts and data, whose frequency is only a mean. */
  steady: boolean;
}

interface Counts {
  rises: number;
  /** Periods that differed much from the one before. */
  odd: number;
  lastRise: number;
  /** All the time spent high before the last rise. */
  highTicks: number;
}

/** More flashes than this in a second of the user's time are a flicker. */
const FASTEST_SEEN_HERTZ = 6;
const WINDOW_SECONDS = 1;
const PERIOD_TOLERANCE = 0.1;
const MOST_ODD_SHARE = 0.1;

/** Counts a net's edges, to tell a display whether to show its level or its frequency. */
export class PaceMeter {
  /** Takes the meter off its net. */
  readonly stop: () => void;

  private readonly counts: Counts = { rises: 0, odd: 0, lastRise: 0, highTicks: 0 };
  private level: number;
  private lastFall = 0;
  private lastPeriod = 0;
  private readings: { wallSeconds: number; time: number; counts: Counts }[] = [];

  constructor(private readonly net: Net) {
    this.level = net.level;
    this.stop = net.probe(() => this.count());
  }

  /** Null if the level itself can be followed. `speed` is the multiple of real time, and 0 while paused. */
  read(wallSeconds: number, speed: number): Pace | null {
    const { wave, scheduler } = this.net;
    const recent = this.readings.filter((old) => wallSeconds - old.wallSeconds <= WINDOW_SECONDS);
    // After a move back in time, the counts include a replay.
    this.readings = recent.some((old) => old.time > scheduler.now) ? [] : recent;
    this.readings.push({ wallSeconds, time: scheduler.now, counts: { ...this.counts } });
    if (wave === null) return this.measured();
    const fast = wave.hertz * (speed || 1) > FASTEST_SEEN_HERTZ;
    return fast ? { hertz: wave.hertz, duty: wave.duty, steady: true } : null;
  }

  private measured(): Pace | null {
    const last = this.counts;
    const [oldest] = this.readings;
    if (last.rises - oldest.counts.rises <= FASTEST_SEEN_HERTZ * WINDOW_SECONDS) return null;
    // The oldest reading's last rise may be from long before the signal began.
    const later = this.readings.find(({ counts }) => counts.rises > oldest.counts.rises && counts.rises < last.rises);
    const first = (later ?? oldest).counts;
    const periods = last.rises - first.rises;
    const ticks = last.lastRise - first.lastRise;
    if (ticks <= 0) return null;
    return {
      hertz: (periods * TICKS_PER_SECOND) / ticks,
      duty: (last.highTicks - first.highTicks) / ticks,
      steady: last.odd - first.odd <= periods * MOST_ODD_SHARE,
    };
  }

  private count(): void {
    const { level, scheduler } = this.net;
    if (level === this.level) return;
    this.level = level;
    if (level === 0) {
      this.lastFall = scheduler.now;
      return;
    }
    const { counts } = this;
    const period = scheduler.now - counts.lastRise;
    if (Math.abs(period - this.lastPeriod) > period * PERIOD_TOLERANCE) counts.odd++;
    counts.rises++;
    counts.highTicks += this.lastFall - counts.lastRise;
    counts.lastRise = scheduler.now;
    this.lastPeriod = period;
  }
}
