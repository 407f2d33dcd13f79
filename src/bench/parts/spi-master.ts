import * as v from 'valibot';
import { outside } from '../../sim/outside.ts';
import { TICKS_PER_SECOND } from '../../sim/time.ts';
import type { ActionOf } from '../actions.ts';
import { OUTPUT, type Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { oneOf, pin, quantity, readBytes, readHertz } from '../values.ts';
import { Transfers } from './transfers.ts';

const MODES = [0, 1, 2, 3] as const;
const EDGES_PER_BYTE = 16;

export const SPI_KEYS = {
  sck: key('SCK', 'pin', pin),
  mosi: key('MOSI', 'pin', pin),
  miso: key('MISO', 'pin', v.optional(pin)),
  cs: key('Chip select', 'pin', v.optional(pin)),
};

const keys = {
  ...SPI_KEYS,
  rate: key('Clock rate', 'text', v.optional(quantity('frequency', 1, 24e6), '100kHz')),
  mode: key('Mode (CPOL, CPHA)', MODES, v.optional(oneOf(...MODES), 0)),
};

interface SpiOutcome {
  readonly write: readonly number[];
  /** Empty without a MISO pin. */
  readonly read: readonly number[];
}

/** Selects, clocks the bytes with no pause between them, and deselects, each half a period apart. */
export class SpiMaster extends Part<ConfigOf<typeof keys>> {
  readonly transfers = new Transfers<readonly number[], SpiOutcome>();

  private readonly halfPeriod = TICKS_PER_SECOND / readHertz(this.config.rate) / 2;
  private readonly polarity = this.config.mode >> 1;
  private readonly phase = this.config.mode & 1;
  private readonly sck = this.leads.driver(this.config.sck);
  private readonly mosi = this.leads.driver(this.config.mosi);
  private readonly miso = this.config.miso === undefined ? null : this.leads.net(this.config.miso);
  private readonly cs = this.config.cs === undefined ? null : this.leads.driver(this.config.cs);
  private readonly timer = this.leads.task(() => this.proceed());
  private start = 0;
  /** Half periods since the start. */
  private step = 0;
  private shifted = 0;
  private read: number[] = [];

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config);
    this.cs?.set(OUTPUT[1]);
    this.sck.set(OUTPUT[this.polarity]);
    this.mosi.set(OUTPUT[0]);
  }

  override get busy(): boolean {
    return this.timer.waiting;
  }

  override act({ write }: ActionOf<'spi'>): void {
    this.transfers.add(outside(readBytes(write)));
    if (!this.busy) this.begin();
  }

  override view(): { busy: boolean; outcomes: readonly SpiOutcome[] } {
    return { busy: this.busy, outcomes: this.transfers.outcomes };
  }

  private begin(): void {
    this.start = this.leads.now;
    this.step = 0;
    this.read = [];
    this.timer.soon();
  }

  private proceed(): void {
    const write = this.transfers.current!;
    const edges = write.length * EDGES_PER_BYTE;
    const step = this.step++;
    if (step > edges + 1) return this.finish(write);
    this.timer.schedule(this.start + Math.round(this.step * this.halfPeriod));
    if (step === 0 || step > edges) this.cs?.set(OUTPUT[Number(step > 0)]);
    if (step > edges) return;
    const halfBits = step - this.phase;
    const bit = halfBits >> 1;
    if (halfBits > 0 && halfBits % 2 === 1) this.sample(bit);
    this.sck.set(OUTPUT[this.polarity ^ (step & 1)]);
    if (halfBits % 2 === 0 && halfBits < edges) this.mosi.set(OUTPUT[(write[bit >> 3] >> (7 - (bit & 7))) & 1]);
  }

  private sample(bit: number): void {
    if (this.miso === null) return;
    this.shifted = ((this.shifted << 1) | this.miso.level) & 0xff;
    if (bit % 8 === 7) this.read.push(this.shifted);
  }

  private finish(write: readonly number[]): void {
    this.transfers.finish({ write, read: this.read });
    if (this.transfers.current) this.begin();
    this.observers.notify();
  }
}

export const spiMaster = defineKind({
  title: 'SPI master',
  summary: 'Exchanges bytes with a slave',
  keys,
  actions: ['spi'],
  create: (leads, config) => new SpiMaster(leads, config),
});
