import { Charging, Swing, type Load } from './courses.ts';
import { OPEN, Strength, type Drive } from './drive.ts';
import { Driver } from './driver.ts';
import { Listeners } from './listeners.ts';
import { Plug, type Net } from './net.ts';
import { outside } from './outside.ts';
import type { Task } from './scheduler.ts';
import { NEVER } from './time.ts';
import { nextCrossingOrTurn, type Setting, type Voltage, type VoltageSource } from './voltage.ts';
import type { Warnings } from './warnings.ts';

export const HIGH_ABOVE_VOLTS = 1.5;

/** Voltages closer than this count as the same. */
const MICROVOLT = 1e-6;

/** Where the chip meets the bench: resolves everyone's drives into a voltage and a logic level. */
export class Pin {
  drivers: readonly Driver[] = [];
  /** Whose drive decides the voltage; null while the pin floats. */
  winner: Driver | null = null;
  /** The voltage's course, while a moving source has the pin. */
  source: VoltageSource | null = null;
  /** The node of the chip that has the pin, through an output buffer or the mux bus. */
  node: Voltage | null = null;
  /** The pin is a plain output whose net copies the winner's data, so it hears nothing of the edges itself. */
  mirroring = false;
  readonly afterChange = new Listeners();
  /** Like `afterChange`, for observers. */
  readonly probes = outside(new Listeners());

  /** The winner, while it holds a steady level and the others are resistors at most. */
  private output: Driver | null = null;
  /** Pins wired straight to this one, once for each wire. */
  private wired: readonly Pin[] = [];
  /** This pin and all that it is wired to, however far round. */
  private group: readonly Pin[] = [this];
  /** The voltage while `swing` is low and high; the same if there is no swing. */
  private lowVolts = 0;
  private highVolts = 0;
  private ownSwing: Net['wave'] = null;
  private voltageUsed = false;
  private readonly mirrorPlug = new Plug(() => this.afterChange.notify());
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
    if (this.mirroring) return this.net.level === 1 ? this.highVolts : this.lowVolts;
    if (this.source !== null) return this.source.voltsAt(now);
    if (this.node !== null) return this.node.volts;
    return this.swing !== null && this.swing.levelAt(now) ? this.highVolts : this.lowVolts;
  }

  private get swing(): Net['wave'] {
    return this.mirroring ? this.net.wave : this.ownSwing;
  }

  /** Whether its voltage says more than its logic level does. */
  get analog(): boolean {
    if (this.source !== null || this.node !== null) return true;
    if (this.winner === null || this.mirroring || this.swing !== null) return false;
    const volts = this.lowVolts;
    return this.winner.drive.analog || (volts > MICROVOLT && Math.abs(volts - this.vdd.value) > MICROVOLT);
  }

  /** How the voltage goes on until the next change, unless it is steady or a node has the pin. */
  get course(): VoltageSource | null {
    return this.swing === null ? this.source : new Swing(this.swing, this.lowVolts, this.highVolts);
  }

  /** The capacitors and resistors on the pin. */
  get load(): Load {
    const load = { farads: 0, siemens: 0, amps: 0 };
    for (const { farads, drive } of this.group.flatMap((member) => member.drivers)) {
      load.farads += farads;
      if (drive.strength !== Strength.Resistor) continue;
      load.siemens += 1 / drive.ohms;
      load.amps += this.voltsOf(drive) / drive.ohms;
    }
    return load;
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
    this.output = null;
    if (group.length > 1) for (const pin of group) pin.resolveAmong(group.flatMap((member) => member.drivers));
    else if (!this.resolveOutput()) this.resolveAmong(this.drivers);
  }

  /** After a change of one driver. The shortest way is for an output that goes from one level to the other. */
  redrive(driver: Driver): void {
    if (driver === this.output && driver.data === null && driver.outright) this.hold(driver.low, this.voltageUsed);
    else this.resolve();
  }

  /** From now on `afterChange` also hears of an output going from one level to the other. */
  useVoltage(): void {
    this.voltageUsed = true;
    this.mirrorPlug.moveTo(this.mirroring ? this.net : null);
  }

  /** The short way, for the usual case: one driver has the pin outright, and the others are steady resistors at most. */
  private resolveOutput(): boolean {
    const { drivers } = this;
    let winner: Driver | null = null;
    for (let i = 0; i < drivers.length; i++) {
      const driver = drivers[i];
      if (driver.data === null && driver.low.strength <= Strength.Resistor) continue;
      if (winner !== null || !driver.outright) return false;
      winner = driver;
    }
    if (winner === null) return false;
    const { data, low, high } = winner;
    if (data !== null && levelOf(this.voltsOf(low)) >= levelOf(this.voltsOf(high))) return false;
    this.winner = winner;
    this.source = this.node = this.ownSwing = null;
    this.task.cancel();
    if (data === null) {
      this.stopMirroring();
      this.output = winner;
      this.hold(low, true);
    } else this.mirror(data, low, high);
    return true;
  }

  private hold(drive: Drive, tell: boolean): void {
    const volts = (this.lowVolts = this.highVolts = this.voltsOf(drive));
    if (tell) this.afterChange.notify();
    this.probes.notify();
    this.net.set(levelOf(volts));
  }

  private mirror(data: Net, low: Drive, high: Drive): void {
    this.mirroring = true;
    this.lowVolts = this.voltsOf(low);
    this.highVolts = this.voltsOf(high);
    for (const driver of this.drivers) driver.listen(false);
    this.mirrorPlug.moveTo(this.voltageUsed ? this.net : null);
    this.net.mirror(data);
    this.afterChange.notify();
    this.probes.notify();
  }

  private stopMirroring(): void {
    for (let i = 0; i < this.drivers.length; i++) this.drivers[i].listen(true);
    if (!this.mirroring) return;
    this.mirroring = false;
    this.mirrorPlug.moveTo(null);
    this.net.mirror(null);
  }

  private voltsOf(drive: Drive): number {
    return drive.ofVdd * this.vdd.value + drive.volts;
  }

  private resolveAmong(drivers: readonly Driver[]): void {
    const now = this.net.scheduler.now;
    const held = this.volts;
    this.output = null;
    this.stopMirroring();
    let swinging: Driver | null = null;
    let nextEdge = NEVER;
    let farads = 0;
    for (let i = 0; i < drivers.length; i++) {
      farads += drivers[i].farads;
      const wave = drivers[i].data?.wave;
      if (!wave) continue;
      swinging = nextEdge === NEVER ? drivers[i] : null;
      nextEdge = Math.min(nextEdge, wave.nextEdge(now));
    }
    const steady = swinging !== null && this.resolveSwing(drivers, swinging, held, farads);
    if (!steady) this.resolveLevel(drivers, held, farads);
    const crossing = this.source === null ? NEVER : nextCrossingOrTurn(this.source, HIGH_ABOVE_VOLTS, now);
    this.task.schedule(steady ? NEVER : Math.min(nextEdge, crossing));
    this.afterChange.notify();
    this.probes.notify();
    if (steady) this.net.map(swinging!.data!, levelOf(this.lowVolts), levelOf(this.highVolts));
    else this.net.set(levelOf(this.volts));
  }

  private resolveLevel(drivers: readonly Driver[], held: number, farads: number): void {
    const volts = this.combine(drivers, null, OPEN);
    const { winner } = this;
    this.ownSwing = null;
    this.source = winner === null ? null : winner.source;
    this.node = winner === null ? null : winner.node;
    this.lowVolts = this.highVolts = winner === null ? held : volts;
    if (farads > 0 && winner?.drive.strength === Strength.Resistor && Math.abs(volts - held) > MICROVOLT)
      this.source = new Charging(this.net.scheduler.now, held, this.load, Math.max(held, volts));
  }

  /** With one driver following a wave, the pin is a wave too, unless it floats or moves in one half of it. */
  private resolveSwing(drivers: readonly Driver[], swinging: Driver, held: number, farads: number): boolean {
    const low = this.combine(drivers, swinging, swinging.low);
    const lowWinner = this.winner;
    const high = this.combine(drivers, swinging, swinging.high);
    const highWinner = this.winner;
    if (lowWinner?.source || highWinner?.source || lowWinner?.node || highWinner?.node) return false;
    if (farads > 0 && Math.min(swinging.low.strength, swinging.high.strength) <= Strength.Resistor) return false;
    if ((lowWinner === null) !== (highWinner === null) && held !== (lowWinner === null ? high : low)) return false;
    this.winner = highWinner === swinging || lowWinner === null ? highWinner : lowWinner;
    this.source = this.node = null;
    this.ownSwing = swinging.data!.wave;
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
      const moving = driver.source?.voltsAt(this.net.scheduler.now) ?? driver.node?.volts;
      const pull = moving ?? this.voltsOf(drive);
      const fight = strength >= Strength.Chip && drive.strength >= Strength.Chip && levelOf(pull) !== levelOf(volts);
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

export function levelOf(volts: number): number {
  return volts > HIGH_ABOVE_VOLTS ? 1 : 0;
}
