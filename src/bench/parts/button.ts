import * as v from 'valibot';
import { OPEN, resistorDrive } from '../../sim/drive.ts';
import { OUTPUT, type Leads } from '../leads.ts';
import { defineKind, key, type ConfigOf } from '../part.ts';
import { randomAt } from '../signals/random.ts';
import { flag, pin, quantity, readTicks, seed } from '../values.ts';
import { Held } from './held.ts';
import { RAIL_KEY } from './passive.ts';

/** Weak enough to give way to the chip's own resistors. */
const PULL_OHMS = 100_000;
const MOST_REBOUNDS = 5;

const keys = {
  pin: key('Pin', 'pin', pin),
  to: RAIL_KEY,
  pull: key('With a resistor to the other rail', 'flag', v.optional(flag, true)),
  bounce: key('Bounce time', 'text', v.optional(quantity('time', 0, 1), '0ms')),
  seed: key('Seed of the bounce', 'number', v.optional(seed, 1)),
};

class Button extends Held<ConfigOf<typeof keys>> {
  private readonly rail = Number(this.config.to === 'vdd');
  private readonly contact = this.leads.driver(this.config.pin);
  private readonly rebound = this.leads.task(() => this.flip());
  /** The times of the flips that are still to come, the latest first. */
  private flips: number[] = [];
  private draws = 0;

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config);
    if (config.pull) leads.driver(config.pin).set(resistorDrive(PULL_OHMS, 1 - this.rail));
  }

  protected moved(): void {
    const ticks = readTicks(this.config.bounce);
    const random = (): number => randomAt(this.config.seed, this.draws++);
    const rebounds = ticks === 0 ? 0 : 1 + Math.floor(random() * MOST_REBOUNDS);
    const times = Array.from({ length: 2 * rebounds }, () => this.leads.now + Math.ceil(random() * ticks));
    this.flips = times.sort((a, b) => b - a);
    this.flip();
  }

  private flip(): void {
    const closed = this.held === (this.flips.length % 2 === 0);
    this.contact.set(closed ? OUTPUT[this.rail] : OPEN);
    this.rebound.schedule(this.flips.pop() ?? Infinity);
  }
}

export const button = defineKind({
  title: 'Push button',
  summary: 'Joins the pin to a rail while it is pressed',
  keys,
  actions: ['press', 'release'],
  create: (leads, config) => new Button(leads, config),
});
