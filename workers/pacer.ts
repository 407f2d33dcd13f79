import { TICKS_PER_SECOND } from '../src/sim/time.ts';

/** The wall clock and the event loop, as the pacer needs them. Times are in milliseconds. */
export interface Clock {
  now(): number;
  /** Calls back after the delay, once waiting messages have been served. */
  after(delay: number, callback: () => void): void;
}

/** Runs the simulation for that many ticks. False if something ended the run. */
type Advance = (ticks: number) => boolean;

const TICKS_PER_MS = TICKS_PER_SECOND / 1000;
/** The worker serves its messages at least this often. */
const SLICE_MS = 4;
const REST_MS = 4;
/** Time lost beyond this is forgiven, so that a slow machine never bursts to catch up. */
const MOST_LAG_MS = 40;
/** A sleeping chip can turn busy at any moment, so no stride is longer than a busy chip could afford. */
const LONGEST_STRIDE = 9.7319 * TICKS_PER_MS;
/** Neither is round, or the page would catch a round frequency always at one phase, as a strobe does. */
const SHORTEST_STRIDE = 0.010_37 * TICKS_PER_MS;
const MEASURE_MS = 500;

/** Keeps simulated time at a multiple of the wall clock's. */
export class Pacer {
  /** Simulated seconds in a real one; Infinity is flat out. */
  speed = 1;
  /** The speed that was lately reached, once it has been measured. */
  trueSpeed: number | null = null;
  running = false;

  private leastSpeed = 0;
  private waiting = false;
  private owedTicks = 0;
  private owedAt = 0;
  private stride = SHORTEST_STRIDE;
  private measuredTicks = 0;
  private measuredFrom = 0;

  constructor(
    private readonly clock: Clock,
    private readonly advance: Advance,
  ) {}

  /** This run goes no slower than `leastSpeed`. */
  start(leastSpeed = 0): void {
    this.leastSpeed = leastSpeed;
    if (this.running) return;
    this.running = true;
    this.setSpeed(this.speed);
    this.wait(0);
  }

  stop(): void {
    this.running = false;
  }

  setSpeed(speed: number): void {
    this.speed = speed;
    this.trueSpeed = null;
    this.owedTicks = this.measuredTicks = 0;
    this.owedAt = this.measuredFrom = this.clock.now();
  }

  private wait(delay: number): void {
    if (this.waiting) return;
    this.waiting = true;
    this.clock.after(delay, () => {
      this.waiting = false;
      if (this.running) this.slice();
    });
  }

  private slice(): void {
    const start = this.clock.now();
    const ticksPerMs = Math.max(this.speed, this.leastSpeed) * TICKS_PER_MS;
    const earned = this.speed === Infinity ? Infinity : (start - this.owedAt) * ticksPerMs;
    this.owedTicks = Math.min(this.owedTicks + earned, MOST_LAG_MS * ticksPerMs);
    this.owedAt = start;
    let now = start;
    while (this.owedTicks >= 1 && now - start < SLICE_MS) {
      const ticks = Math.floor(Math.min(this.owedTicks, this.stride));
      if (!this.advance(ticks)) return this.stop();
      this.owedTicks -= ticks;
      this.measuredTicks += ticks;
      const before = now;
      now = this.clock.now();
      this.fitStride(ticks, now - before);
    }
    this.measure(now);
    this.wait(this.owedTicks >= 1 ? 0 : REST_MS);
  }

  private fitStride(ticks: number, tookMs: number): void {
    if (tookMs > SLICE_MS / 2) this.stride = Math.max(this.stride / 2, SHORTEST_STRIDE);
    else if (ticks + 1 > this.stride) this.stride = Math.min(this.stride * 2, LONGEST_STRIDE);
  }

  private measure(now: number): void {
    if (now - this.measuredFrom < MEASURE_MS) return;
    this.trueSpeed = this.measuredTicks / TICKS_PER_MS / (now - this.measuredFrom);
    this.measuredTicks = 0;
    this.measuredFrom = now;
  }
}
