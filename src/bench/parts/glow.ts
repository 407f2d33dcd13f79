import * as v from 'valibot';
import { resistorDrive } from '../../sim/drive.ts';
import type { Listener } from '../../sim/listeners.ts';
import type { Net } from '../../sim/net.ts';
import type { Task } from '../../sim/scheduler.ts';
import { NEVER, toTicks } from '../../sim/time.ts';
import type { Leads } from '../leads.ts';
import { key, type Key } from '../part.ts';
import { oneOf } from '../values.ts';
import { LEAK_OHMS } from './passive.ts';

/** The eye's time constant. */
const PERSISTENCE_TICKS = toTicks(0.02);
/** What has not changed for this long is seen exactly as it is. */
const SETTLED_TICKS = toTicks(0.06);

const LEVELS = ['high', 'low'] as const;
const COLORS = ['red', 'green', 'yellow', 'blue', 'white'] as const;

type Level = (typeof LEVELS)[number];

export const COLOR_KEY = key('Colour', COLORS, v.optional(oneOf(...COLORS), 'red'));

export function activeKey(label: string, usual: Level): Key<v.OptionalSchema<v.GenericSchema<Level>, Level>> {
  return key(label, LEVELS, v.optional(oneOf(...LEVELS), usual));
}

/** How bright a lamp looks, from 0 to 1: its drive, smoothed as the eye smooths it. */
export class Glow {
  drive = 0;

  private brightness = 0;
  private changedAt = 0;

  at(time: number): number {
    const age = time - this.changedAt;
    if (age >= SETTLED_TICKS) return this.drive;
    return this.drive + (this.brightness - this.drive) * Math.exp(-age / PERSISTENCE_TICKS);
  }

  set(drive: number, now: number): void {
    if (drive === this.drive) return;
    this.brightness = this.at(now);
    this.changedAt = now;
    this.drive = drive;
  }
}

/** A pin that lights something. A wave faster than `blurHertz` counts as its duty, and so costs nothing. */
export class LampLine {
  /** The share of the time for which it is at its active level. */
  share = 0;

  private readonly net: Net;
  private readonly task: Task;

  constructor(
    private readonly leads: Leads,
    pin: string,
    private readonly active: Level,
    private readonly blurHertz: number,
    private readonly onChange: Listener,
  ) {
    const changed = (): void => {
      this.look();
      this.onChange();
    };
    // A pin that is let go leaves the lamp dark.
    leads.driver(pin).set(resistorDrive(LEAK_OHMS, Number(active === 'low')));
    this.net = leads.net(pin);
    this.task = leads.task(changed);
    leads.listen(this.net, changed);
    this.look();
  }

  /** At this very moment. */
  get isActive(): boolean {
    return this.net.level === Number(this.active === 'high');
  }

  private look(): void {
    const { wave, level } = this.net;
    const blurred = wave !== null && wave.hertz > this.blurHertz;
    const high = blurred ? wave.duty : level;
    this.share = this.active === 'high' ? high : 1 - high;
    this.task.schedule(wave === null || blurred ? NEVER : wave.nextEdge(this.leads.now));
  }
}
