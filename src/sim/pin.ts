import { OPEN, Strength, railDrive, type Drive } from './drive.ts';
import { Listeners } from './listeners.ts';
import { Plug, type Net } from './net.ts';
import type { Task } from './scheduler.ts';
import { NEVER } from './time.ts';
import { nextCrossingOrTurn, type Setting, type VoltageSource } from './voltage.ts';
import type { Warnings } from './warnings.ts';

export const HIGH_ABOVE_VOLTS = 1.5;

/** One party's hold on a pin: the chip's, or a bench part's. */
export class Driver {
  low = OPEN;
  high = OPEN;
  source: VoltageSource | null = null;
  /** The capacitance to ground that this party adds. */
  farads = 0;

  private readonly plug = new Plug(() => this.pin.resolve());

  constructor(
    readonly pin: Pin,
    readonly owner: string,
  ) {}

  /** The net that chooses between `low` and `high`, if they differ. */
  get data(): Net | null {
    return this.plug.net;
  }

  get drive(): Drive {
    return this.plug.net !== null && this.plug.net.level === 1 ? this.high : this.low;
  }

  set(drive: Drive): void {
    this.change(null, drive, drive, null);
  }

  follow(data: Net, low: Drive, high: Drive): void {
    this.change(data, low, high, null);
  }

  generate(source: VoltageSource, strength: number): void {
    const drive = railDrive(strength, 0);
    this.change(null, drive, drive, source);
  }

  load(farads: number): void {
    this.pin.beforeChange.notify();
    this.farads = farads;
    this.pin.resolve();
  }

  detach(): void {
    this.set(OPEN);
    this.load(0);
    this.pin.drivers = this.pin.drivers.filter((driver) => driver !== this);
  }

  private change(data: Net | null, low: Drive, high: Drive, source: VoltageSource | null): void {
    if (!this.plug.moveTo(data) && low === this.low && high === this.high && source === this.source) return;
    this.low = low;
    this.high = high;
    this.source = source;
    this.pin.resolve();
  }
}

/** Where the chip meets the bench: resolves everyone's drives into a voltage and a logic level. */
export class Pin {
  drivers: readonly Driver[] = [];
  /** Whose drive decides the voltage; null while the pin floats. */
  winner: Driver | null = null;
  /** The voltage's course, while a moving source has the pin. */
  source: VoltageSource | null = null;
  readonly beforeChange = new Listeners();
  readonly afterChange = new Listeners();

  /** Pins wired straight to this one, once for each wire. */
  private wired: readonly Pin[] = [];
  /** This pin and all that it is wired to, however far round. */
  private group: readonly Pin[] = [this];
  /** The voltage while `swing` is low and high; the same if there is no swing. */
  private lowVolts = 0;
  private highVolts = 0;
  private swing: Net['wave'] = null;
  private readonly task: Task;

  constructor(
    /** The logic level. */
    readonly net: Net,
    private readonly vdd: Setting,
    private readonly warnings: Warnings,
  ) {
    this.task = net.scheduler.task(() => this.resolve());
    vdd.afterChange.add(() => this.resolve());
  }

  get name(): string {
    return this.net.name;
  }

  get volts(): number {
    const now = this.net.scheduler.now;
    if (this.source !== null) return this.source.voltsAt(now);
    return this.swing !== null && this.swing.levelAt(now) ? this.highVolts : this.lowVolts;
  }

  attach(owner: string): Driver {
    const driver = new Driver(this, owner);
    this.drivers = [...this.drivers, driver];
    return driver;
  }

  /** Adds or removes one wire between two pins. */
  wire(other: Pin, joined: boolean): void {
    const edit = (pins: readonly Pin[], pin: Pin): readonly Pin[] =>
      joined ? [...pins, pin] : pins.toSpliced(pins.indexOf(pin), 1);
    this.wired = edit(this.wired, other);
    other.wired = edit(other.wired, this);
    for (const end of [this, other]) {
      const reached = new Set<Pin>([end]);
      for (const pin of reached) for (const next of pin.wired) reached.add(next);
      for (const pin of reached) pin.group = [...reached];
      end.resolve();
    }
  }

  resolve(): void {
    const { group } = this;
    if (group.length === 1) this.resolveAmong(this.drivers);
    else for (const pin of group) pin.resolveAmong(group.flatMap((member) => member.drivers));
  }

  private resolveAmong(drivers: readonly Driver[]): void {
    this.beforeChange.notify();
    const now = this.net.scheduler.now;
    const held = this.volts;
    let swinging: Driver | null = null;
    let nextEdge = NEVER;
    for (let i = 0; i < drivers.length; i++) {
      const wave = drivers[i].data?.wave;
      if (!wave) continue;
      swinging = nextEdge === NEVER ? drivers[i] : null;
      nextEdge = Math.min(nextEdge, wave.nextEdge(now));
    }
    const steady = swinging !== null && this.resolveSwing(drivers, swinging, held);
    if (!steady) {
      const volts = this.combine(drivers, null, OPEN);
      this.swing = null;
      this.source = this.winner === null ? null : this.winner.source;
      this.lowVolts = this.highVolts = this.winner === null ? held : volts;
    }
    const crossing = this.source === null ? NEVER : nextCrossingOrTurn(this.source, HIGH_ABOVE_VOLTS, now);
    this.task.schedule(steady ? NEVER : Math.min(nextEdge, crossing));
    this.afterChange.notify();
    if (steady) this.net.map(swinging!.data!, levelOf(this.lowVolts), levelOf(this.highVolts));
    else this.net.set(levelOf(this.volts));
  }

  /** With one driver following a wave, the pin is a wave too, unless it floats or moves in one half of it. */
  private resolveSwing(drivers: readonly Driver[], swinging: Driver, held: number): boolean {
    const low = this.combine(drivers, swinging, swinging.low);
    const lowWinner = this.winner;
    const high = this.combine(drivers, swinging, swinging.high);
    const highWinner = this.winner;
    if (lowWinner?.source || highWinner?.source) return false;
    if ((lowWinner === null) !== (highWinner === null) && held !== (lowWinner === null ? high : low)) return false;
    this.winner = highWinner === swinging || lowWinner === null ? highWinner : lowWinner;
    this.source = null;
    this.swing = swinging.data!.wave;
    this.lowVolts = lowWinner === null ? held : low;
    this.highVolts = highWinner === null ? held : high;
    return true;
  }

  /** Finds the winner and its voltage, with `assumed` in place of one driver's present drive. */
  private combine(drivers: readonly Driver[], swinging: Driver | null, assumed: Drive): number {
    let winner: Driver | null = null;
    let strength: number = Strength.Open;
    let volts = 0;
    let siemens = 0;
    for (let i = 0; i < drivers.length; i++) {
      const driver = drivers[i];
      const drive = driver === swinging ? assumed : driver.drive;
      if (drive.strength === Strength.Open) continue;
      const pull = driver.source?.voltsAt(this.net.scheduler.now) ?? drive.ofVdd * this.vdd.value + drive.volts;
      const fight =
        strength > Strength.Resistor && drive.strength > Strength.Resistor && levelOf(pull) !== levelOf(volts);
      if (fight) this.reportFight(winner!, driver);
      if (drive.strength === Strength.Resistor && strength <= Strength.Resistor) {
        if (1 / drive.ohms > siemens) winner = driver;
        volts = siemens === 0 ? pull : (volts * siemens + pull / drive.ohms) / (siemens + 1 / drive.ohms);
        siemens += 1 / drive.ohms;
        strength = drive.strength;
      } else if (drive.strength > strength || (drive.strength === strength && pull < volts)) {
        winner = driver;
        volts = pull;
        strength = drive.strength;
      }
    }
    this.winner = winner;
    return volts;
  }

  private reportFight(one: Driver, other: Driver): void {
    this.warnings.add(`fight:${this.name}`, `${this.name} is driven both ways, by ${one.owner} and by ${other.owner}.`);
  }
}

function levelOf(volts: number): number {
  return volts > HIGH_ABOVE_VOLTS ? 1 : 0;
}
