import { OPEN } from '../../sim/drive.ts';
import type { ActionOf } from '../actions.ts';
import { OUTPUT, type Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { pin, readTicks } from '../values.ts';
import { PULL_UP } from './passive.ts';

/** The levels of A and B through one detent, clockwise. */
const CYCLE = [
  [1, 1],
  [0, 1],
  [0, 0],
  [1, 0],
];
const DEFAULT_DETENT_TIME = '20ms';

const keys = { a: key('A', 'pin', pin), b: key('B', 'pin', pin) };

/** Two contacts to ground with their pull-ups. Both are open at a detent; clockwise, A closes first. */
class Encoder extends Part<ConfigOf<typeof keys>> {
  private readonly contacts = [this.config.a, this.config.b].map((name) => this.leads.driver(name));
  private readonly timer = this.leads.task(() => this.move());
  /** In quarters of a detent. */
  private position = 0;
  private target = 0;
  private quarterTicks = 0;

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config);
    for (const name of [config.a, config.b]) leads.driver(name).set(PULL_UP);
  }

  override get busy(): boolean {
    return this.timer.waiting;
  }

  override act({ by, every = DEFAULT_DETENT_TIME }: ActionOf<'turn'>): void {
    this.target += by * CYCLE.length;
    this.quarterTicks = Math.round(readTicks(every) / CYCLE.length);
    if (!this.busy) this.timer.soon();
  }

  override view(): { detents: number } {
    return { detents: this.position / CYCLE.length };
  }

  private move(): void {
    if (this.position === this.target) return this.observers.notify();
    this.position += Math.sign(this.target - this.position);
    CYCLE.at(this.position % CYCLE.length)!.forEach((level, i) => this.contacts[i].set(level ? OPEN : OUTPUT[0]));
    this.timer.after(this.quarterTicks);
  }
}

export const encoder = defineKind({
  title: 'Rotary encoder',
  summary: 'Quadrature, one full cycle a detent',
  keys,
  actions: ['turn'],
  create: (leads, config) => new Encoder(leads, config),
});
