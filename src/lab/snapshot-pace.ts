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
  /** The length of all those periods, and of their high parts. */
  ticks: number;
  highTicks: number;
}

/** More flashes than this in a second of the user's time are a flicker. */
const FASTEST_SEEN_HERTZ = 6;
const WINDOW_SECONDS = 1;
const PERIOD_TOLERANCE = 0.1;
const MOST_ODD_SHARE = 0.1;
/** This many periods between two readings are sample enough, and counting on would only slow the simulation. */
const PLENTY_OF_PERIODS = 500;
const REST_SECONDS = 0.4;

/** Counts a net's edges, to tell a display whether to show its level or its frequency. */
export class PaceMeter {
  private readonly counts: Counts = { rises: 0, odd: 0, ticks: 0, highTicks: 0 };
  private level = 0;
  private lastRise = NaN;
  private lastFall = 0;
  private lastPeriod = 0;
  private readings: { wallSeconds: number; time: number; counts: Counts }[] = [];
  private unplug: (() => void) | null = null;
  private restUntil = 0;

  constructor(private readonly net: Net) {
    this.start();
  }

  /** Takes the meter off its net. */
  stop(): void {
    this.unplug?.();
    this.unplug = null;
  }

  /** Null if the level itself can be followed. `speed` is the multiple of real time, and 0 while paused. */
  read(wallSeconds: number, speed: number): Pace | null {
    const { wave, scheduler } = this.net;
    this.restOrResume(wallSeconds, speed);
    const recent = this.readings.filter((old) => wallSeconds - old.wallSeconds <= WINDOW_SECONDS);
    // After a move back in time, the counts include a replay.
    this.readings = recent.some((old) => old.time > scheduler.now) ? [] : recent;
    this.readings.push({ wallSeconds, time: scheduler.now, counts: { ...this.counts } });
    if (wave === null) return this.measured();
    const fast = wave.hertz * (speed || 1) > FASTEST_SEEN_HERTZ;
    return fast ? { hertz: wave.hertz, duty: wave.duty, steady: true } : null;
  }

  private start(): void {
    this.unplug = this.net.probe(() => this.count(), true);
    this.level = this.net.level;
    this.lastRise = NaN;
  }

  private restOrResume(wallSeconds: number, speed: number): void {
    const periods = this.counts.rises - (this.readings.at(-1)?.counts.rises ?? Infinity);
    if (speed > 0 && periods >= PLENTY_OF_PERIODS) {
      this.stop();
      this.restUntil = wallSeconds + REST_SECONDS;
    } else if (this.unplug === null && (speed === 0 || wallSeconds >= this.restUntil)) this.start();
  }

  private measured(): Pace | null {
    const last = this.counts;
    const [oldest] = this.readings;
    if (last.rises - oldest.counts.rises <= FASTEST_SEEN_HERTZ * WINDOW_SECONDS) return null;
    // The oldest reading's last rise may be from long before the signal began.
    const later = this.readings.find(({ counts }) => counts.rises > oldest.counts.rises && counts.rises < last.rises);
    const first = (later ?? oldest).counts;
    const periods = last.rises - first.rises;
    const ticks = last.ticks - first.ticks;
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
    const { counts, lastRise } = this;
    this.lastRise = scheduler.now;
    if (Number.isNaN(lastRise)) return;
    const period = scheduler.now - lastRise;
    if (Math.abs(period - this.lastPeriod) > period * PERIOD_TOLERANCE) counts.odd++;
    counts.rises++;
    counts.ticks += period;
    counts.highTicks += this.lastFall - lastRise;
    this.lastPeriod = period;
  }
}
