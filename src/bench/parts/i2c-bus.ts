import { OPEN } from '../../sim/drive.ts';
import type { Net } from '../../sim/net.ts';
import type { Driver } from '../../sim/driver.ts';
import { OUTPUT, type Leads } from '../leads.ts';
import { key } from '../part.ts';
import { pin } from '../values.ts';
import { PULL_UP } from './passive.ts';

export const I2C_KEYS = { sda: key('SDA', 'pin', pin), scl: key('SCL', 'pin', pin) };

export type BusEvent = 'start' | 'stop' | 'rise' | 'fall';

/** One device's two open-drain lines, with their pull-ups. */
export class I2cBus {
  /** The levels as last seen. */
  sda: number;
  scl: number;

  private readonly sdaNet: Net;
  private readonly sclNet: Net;
  private readonly sdaDriver: Driver;
  private readonly sclDriver: Driver;

  constructor(
    leads: Leads,
    pins: { sda: string; scl: string },
    private readonly onEvent: (event: BusEvent) => void,
  ) {
    for (const line of [pins.sda, pins.scl]) leads.driver(line).set(PULL_UP);
    this.sdaNet = leads.net(pins.sda);
    this.sclNet = leads.net(pins.scl);
    this.sdaDriver = leads.driver(pins.sda);
    this.sclDriver = leads.driver(pins.scl);
    this.sda = this.sdaNet.level;
    this.scl = this.sclNet.level;
    for (const net of [this.sdaNet, this.sclNet]) leads.watcher(() => this.look()).watch(net);
  }

  setSda(level: number): void {
    this.sdaDriver.set(level ? OPEN : OUTPUT[0]);
  }

  setScl(level: number): void {
    this.sclDriver.set(level ? OPEN : OUTPUT[0]);
  }

  /** When both lines move at once, as under one write to a port, it is a clock edge and no Start or Stop. */
  private look(): void {
    const { sda, scl } = this;
    this.sda = this.sdaNet.level;
    this.scl = this.sclNet.level;
    if (this.scl !== scl) this.onEvent(this.scl ? 'rise' : 'fall');
    else if (this.sda !== sda && scl) this.onEvent(this.sda ? 'stop' : 'start');
  }
}
