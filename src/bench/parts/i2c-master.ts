import * as v from 'valibot';
import { outside } from '../../sim/outside.ts';
import { TICKS_PER_SECOND, toTicks } from '../../sim/time.ts';
import type { ActionOf } from '../actions.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { quantity, readBytes, readHertz } from '../values.ts';
import { I2C_KEYS, I2cBus, type BusEvent } from './i2c-bus.ts';
import { Transfers } from './transfers.ts';

/** A line held low for this long fails the transfer, so that nothing waits for ever. */
const PATIENCE_SECONDS = 10;
/** After a Start with no Stop, which a chip in reset can make, the bus is free once it has been high for this long. */
const ABANDONED_TICKS = toTicks(0.002);
const ACK_BIT = 8;

const keys = { ...I2C_KEYS, rate: key('Clock rate', 'text', v.optional(quantity('frequency', 10, 5e6), '100kHz')) };

interface Request {
  readonly address: number;
  /** Null if there is only a read. */
  readonly write: readonly number[] | null;
  readonly count: number;
}

export interface I2cOutcome extends Request {
  /** Whether the address was acknowledged, each time it was sent. */
  readonly acknowledged: boolean;
  /** How many of the bytes to write were acknowledged. */
  readonly accepted: number;
  readonly read: readonly number[];
  /** Why the transfer was given up, if it was. */
  readonly failure: string | null;
}

/** Named for what the master is waiting for. */
type State = 'request' | 'free bus' | 'set-up' | 'end of low' | 'rise' | 'end of high' | 'end of stop';

/** A master that shares the bus: it follows a stretched or faster clock, and tries again when it loses arbitration. */
class I2cMaster extends Part<ConfigOf<typeof keys>> {
  readonly transfers = new Transfers<Request, I2cOutcome>();

  private readonly quarter = Math.round(TICKS_PER_SECOND / readHertz(this.config.rate) / 4);
  private readonly bus = new I2cBus(this.leads, this.config, (event) => this.hear(event));
  private readonly timer = this.leads.task(() => this.proceed());
  private state: State = 'request';
  private busTaken = false;
  private takenAt = -1;
  private lastEvent = this.leads.now;
  private waitingSince = 0;

  private reading = false;
  private stopping = false;
  /** -1 is the address. */
  private byte = 0;
  /** -1 is the Start. */
  private bit = 0;
  private shifted = 0;
  private acknowledged = false;
  private accepted = 0;
  private read: number[] = [];

  override get busy(): boolean {
    return this.state !== 'request';
  }

  override act({ address, write, read: count = 0 }: ActionOf<'i2c'>): void {
    const bytes = write === undefined && count > 0 ? null : readBytes(write ?? '');
    this.transfers.add(outside({ address, write: bytes, count }));
    if (!this.busy) this.beginRequest();
  }

  override view(): { busy: boolean; outcomes: readonly I2cOutcome[] } {
    return { busy: this.busy, outcomes: this.transfers.outcomes };
  }

  private get request(): Request {
    return this.transfers.current!;
  }

  /** Whether this bit is the master's to give. */
  private get talking(): boolean {
    return (this.bit === ACK_BIT) === (this.reading && this.byte >= 0);
  }

  /** The level that the master leaves on SDA for this bit. */
  private get sda(): number {
    const { request, byte, bit } = this;
    if (this.stopping) return 0;
    if (!this.talking) return 1;
    if (bit === ACK_BIT) return Number(byte === request.count - 1);
    return ((byte < 0 ? (request.address << 1) | Number(this.reading) : request.write![byte]) >> (7 - bit)) & 1;
  }

  private wait(state: State, ticks: number): void {
    this.state = state;
    this.timer.after(ticks);
  }

  private beginRequest(): void {
    this.reading = this.request.write === null;
    this.accepted = 0;
    this.beginTransfer();
  }

  private beginTransfer(): void {
    this.byte = this.bit = -1;
    this.stopping = this.acknowledged = false;
    this.read = [];
    this.waitingSince = this.leads.now;
    this.wait('free bus', 0);
  }

  private hear(event: BusEvent): void {
    this.lastEvent = this.leads.now;
    if (event === 'start' && !this.busTaken) this.takenAt = this.leads.now;
    if (event === 'start' || event === 'stop') this.busTaken = event === 'start';
    if (this.state === 'free bus') this.timer.soon();
    else if (this.state === 'rise' && event === 'rise') this.sample();
    else if (this.state === 'end of high' && event === 'fall') this.timer.soon();
  }

  private proceed(): void {
    const { bus, quarter } = this;
    switch (this.state) {
      case 'free bus':
        return this.start();
      case 'set-up':
        bus.setSda(this.sda);
        return this.wait('end of low', quarter);
      case 'end of low':
        bus.setScl(1);
        return this.wait('rise', toTicks(PATIENCE_SECONDS));
      case 'rise':
        return this.finish(`SCL was held low for ${PATIENCE_SECONDS} s`);
      case 'end of high':
        if (this.stopping) {
          bus.setSda(1);
          return this.wait('end of stop', 2 * quarter);
        }
        bus.setScl(0);
        this.nextBit();
        return this.wait('set-up', quarter);
      case 'end of stop':
        if (this.reading || !this.acknowledged || this.request.count === 0) return this.finish(null);
        this.reading = true;
        return this.beginTransfer();
    }
  }

  private start(): void {
    const { bus, leads } = this;
    const freeAt =
      bus.sda && bus.scl ? this.lastEvent + (this.busTaken ? ABANDONED_TICKS : 2 * this.quarter) : Infinity;
    const giveUpAt = this.waitingSince + toTicks(PATIENCE_SECONDS);
    // Masters that start together cannot see each other, and leave it to arbitration.
    if (leads.now >= freeAt || leads.now === this.takenAt) {
      bus.setSda(0);
      this.wait('end of high', 2 * this.quarter);
    } else if (leads.now < giveUpAt) this.timer.schedule(Math.min(freeAt, giveUpAt));
    else this.finish(`the bus was not free for ${PATIENCE_SECONDS} s (SDA is ${bus.sda}, SCL is ${bus.scl})`);
  }

  private sample(): void {
    const lostArbitration = !this.stopping && this.talking && this.sda > this.bus.sda;
    if (lostArbitration) {
      if (!this.reading) this.accepted = 0;
      return this.beginTransfer();
    }
    this.shifted = ((this.shifted << 1) | this.bus.sda) & 0x1ff;
    this.wait('end of high', 2 * this.quarter);
  }

  private nextBit(): void {
    if (this.bit++ < ACK_BIT) return;
    const acknowledged = (this.shifted & 1) === 0;
    if (this.byte < 0) this.acknowledged = acknowledged;
    else if (this.reading) this.read.push(this.shifted >> 1);
    else if (acknowledged) this.accepted++;
    this.bit = 0;
    this.byte++;
    this.stopping = !acknowledged || this.byte === (this.reading ? this.request.count : this.request.write!.length);
  }

  private finish(failure: string | null): void {
    const { acknowledged, accepted, read } = this;
    this.bus.setSda(1);
    this.state = 'request';
    this.transfers.finish({ ...this.request, acknowledged, accepted, read, failure });
    if (this.transfers.current) this.beginRequest();
    this.observers.notify();
  }
}

export const i2cMaster = defineKind({
  title: 'I2C master',
  summary: 'Writes to and reads from a slave',
  keys,
  actions: ['i2c'],
  create: (leads, config) => new I2cMaster(leads, config),
});
