import type { Listener } from '../../sim/listeners.ts';
import { Plug, type Net } from '../../sim/net.ts';
import type { Driver } from '../../sim/driver.ts';
import type { Pin } from '../../sim/pin.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Register } from '../core/register.ts';
import { DRIVE_MODES } from './drive-modes.ts';

/** One port's pins: what drives them, what is read from them, and their interrupt request. */
export class Port {
  readonly data: Register;

  private readonly drivers: readonly Driver[];
  private readonly globals: readonly Net[];
  /** By bit: the I2C line that has taken the pin over. */
  private readonly taken: (Net | null)[];
  private readonly plugs: readonly Plug[];
  private readonly enables: Register;
  private readonly select: Register;
  private readonly modes: readonly Register[];
  private readonly controls: readonly Register[];
  private lastRead = 0;

  constructor(
    { registers, nets }: Circuit,
    index: number,
    readonly pins: readonly Pin[],
    private readonly onRequest: Listener,
  ) {
    const named = (suffix: string): Register => registers.named(`PRT${index}${suffix}`);
    const drives = (register: Register): Register =>
      register.onWrite((_, previous) => this.drive(previous ^ register.value));
    this.drivers = pins.map((pin) => pin.attach('the chip'));
    this.globals = pins.map((_, bit) => nets.get(`GO${index & 1 ? 'O' : 'E'}${bit}`));
    this.taken = pins.map(() => null);
    this.plugs = pins.map(() => new Plug(onRequest));
    this.data = drives(named('DR')).shows(() => this.levels(0xff));
    this.select = drives(named('GS'));
    this.modes = ['DM0', 'DM1', 'DM2'].map((suffix) => drives(named(suffix)));
    this.enables = named('IE');
    this.controls = [named('IC0'), named('IC1')];
    for (const register of [this.enables, ...this.controls]) register.onWrite(() => this.watch());
    for (const register of this.modes) register.onWrite(() => this.requestMayChange());
    registers.onReset.add(() => {
      this.lastRead = 0;
      this.drive(0xff);
      this.watch();
    });
  }

  /** The pins that may request an interrupt. */
  get watched(): number {
    return this.enables.value & (this.controls[0].value | this.controls[1].value);
  }

  /** The pins whose input buffer is on: all but those in the analog mode, 110. */
  get digital(): number {
    const { modes } = this;
    return ~(modes[2].value & modes[1].value & ~modes[0].value) & 0xff;
  }

  get requesting(): boolean {
    const { watched } = this;
    if (watched === 0) return false;
    const levels = this.levels(watched);
    const low = this.controls[0].value;
    const high = this.controls[1].value;
    return (
      (watched & ((low & ~high & ~levels) | (high & ~low & levels) | (low & high & (levels ^ this.lastRead)))) !== 0
    );
  }

  mode(bit: number): number {
    const { modes } = this;
    return ((modes[0].value >> bit) & 1) | (((modes[1].value >> bit) & 1) << 1) | (((modes[2].value >> bit) & 1) << 2);
  }

  /** The net that gives the pin its data; null for the port's own latch. */
  source(bit: number): Net | null {
    return this.taken[bit] ?? ((this.select.value >> bit) & 1 ? this.globals[bit] : null);
  }

  take(bit: number, line: Net | null): void {
    this.taken[bit] = line;
    this.drive(1 << bit);
  }

  /** The CPU has read these levels, which re-arms "change from read". */
  wasRead(levels: number): void {
    if (levels === this.lastRead) return;
    this.lastRead = levels;
    this.requestMayChange();
  }

  private levels(wanted: number): number {
    let levels = 0;
    for (let bits = wanted & this.digital, bit = 0; bits !== 0; bits >>= 1, bit++)
      if (bits & 1) levels |= this.pins[bit].net.level << bit;
    return levels;
  }

  private drive(changed: number): void {
    for (let bits = changed, bit = 0; bits !== 0; bits >>= 1, bit++) {
      if ((bits & 1) === 0) continue;
      const { low, high } = DRIVE_MODES[this.mode(bit)];
      const source = this.source(bit);
      if (source !== null && low !== high) this.drivers[bit].follow(source, low, high);
      else this.drivers[bit].set((this.data.value >> bit) & 1 ? high : low);
    }
  }

  private watch(): void {
    this.plugs.forEach((plug, bit) => plug.moveTo((this.watched >> bit) & 1 ? this.pins[bit].net : null));
    this.onRequest();
  }

  private requestMayChange(): void {
    if (this.watched !== 0) this.onRequest();
  }
}
