import type { Net } from '../sim/net.ts';
import { Netlist } from '../sim/netlist.ts';
import { Scheduler } from '../sim/scheduler.ts';
import { LAST_TICK } from '../sim/time.ts';
import { Setting } from '../sim/voltage.ts';
import { Warnings } from '../sim/warnings.ts';
import { AnalogSystem } from './analog/analog-system.ts';
import type { PartSpec } from './catalog/parts.ts';
import { bondedPins, parsePin, pinName } from './catalog/pins.ts';
import type { Circuit } from './core/circuit.ts';
import { Cpu } from './core/cpu.ts';
import { BLOCK_BYTES, Flash } from './core/flash.ts';
import { Interrupts } from './core/interrupts.ts';
import { RegisterMap } from './core/register-map.ts';
import { Srom } from './core/srom.ts';
import { DigitalSystem } from './digital/digital-system.ts';
import { Gpio } from './io/gpio.ts';
import { Clocks } from './system/clocks.ts';
import { I2c } from './system/i2c/i2c.ts';
import { Mac } from './system/mac.ts';
import { CRYSTAL_HERTZ, Oscillators } from './system/oscillators.ts';
import { Resets } from './system/resets.ts';
import { Rtc } from './system/rtc.ts';
import { SleepTimer } from './system/sleep-timer.ts';
import { Sleep } from './system/sleep.ts';
import { Supply } from './system/supply.ts';
import { Watchdog } from './system/watchdog.ts';

export interface ChipOptions {
  part: PartSpec;
  /** The whole of the part's flash. */
  flash: Uint8Array;
  protection?: Uint8Array;
  /** Vdd in volts (5) or, with `battery`, the cell that feeds the pump. */
  supply?: number;
  battery?: boolean;
  /** Of the die, in degrees Celsius (25). */
  temperature?: number;
  iloHertz?: number;
  crystal?: boolean;
}

/** One PSoC, powered on at time 0. */
export class Chip implements Circuit {
  readonly part: PartSpec;
  readonly scheduler = new Scheduler();
  readonly nets = new Netlist(this.scheduler);
  readonly warnings: Warnings = new Warnings(this.scheduler, () => this.cpu.state.pc);
  readonly registers: RegisterMap;
  readonly interrupts: Interrupts;
  readonly vdd = new Setting(0);
  readonly temperature: Setting;
  readonly cpu: Cpu;
  readonly gpio: Gpio;
  readonly oscillators: Oscillators;
  readonly clocks: Clocks;
  readonly resets: Resets;
  readonly supply: Supply;
  readonly digital: DigitalSystem;
  readonly analog: AnalogSystem;
  /** The models that only firmware talks to. Checkpoints find them here. */
  readonly resources: readonly object[];

  constructor(options: ChipOptions) {
    const { part, iloHertz = CRYSTAL_HERTZ, crystal = true } = options;
    const protection = new Uint8Array(part.flashBytes / BLOCK_BYTES / 4);
    protection.set(options.protection?.subarray(0, protection.length) ?? []);
    this.part = part;
    this.temperature = new Setting(options.temperature ?? 25);
    this.nets.get('LOW');
    this.nets.get('HIGH').set(1);
    this.registers = new RegisterMap(part, this.warnings);
    this.interrupts = new Interrupts(part, this.scheduler, this.registers);
    this.cpu = new Cpu(this, new Flash(options.flash, protection));
    this.gpio = new Gpio(this, this.vdd, this.cpu);
    this.oscillators = new Oscillators(this, { iloHertz, crystal });
    this.clocks = new Clocks(this, this.oscillators, this.cpu);
    this.resets = new Resets(this, this.cpu, new Srom(this, this.cpu), this.gpio.pins.slice(8, 10));
    this.supply = new Supply(this, this.vdd, this.resets, this.clocks, this.cpu);
    this.digital = new DigitalSystem(this);
    this.analog = new AnalogSystem(this, this.gpio, this.cpu, this.vdd, this.temperature);
    const watchdog = new Watchdog(this, this.resets);
    this.resources = [
      watchdog,
      new Sleep(this, this.cpu, this.clocks),
      new SleepTimer(this, () => {
        this.oscillators.sleepTimerExpired();
        watchdog.sleepTimerExpired();
      }),
      ...(part.rtc ? [new Rtc(this)] : []),
      ...Array.from({ length: part.i2cBlocks }, (_, index) => new I2c(this, this.gpio, index)),
      ...Array.from({ length: part.macs }, (_, unit) => new Mac(this.registers, unit)),
    ];
    this.supply.connect(options.supply ?? 5, options.battery ?? false);
    this.resets.pulse('power');
    this.scheduler.settle();
  }

  get now(): number {
    return this.scheduler.now;
  }

  /** Runs to that tick, or until something calls the scheduler's `stop`. */
  runUntil(time: number): void {
    this.cpu.runUntil(Math.max(this.now, Math.min(time, LAST_TICK)));
    this.digital.flush();
    this.analog.catchUp();
  }

  /** A bonded pin's net or an inner net, by its name in any case and any family's spelling. */
  findNet(name: string): Net | undefined {
    const pin = parsePin(name);
    if (pin !== undefined) return bondedPins(this.part).includes(pin) ? this.nets.find(pinName(pin)) : undefined;
    const plain = (text: string): string => text.toUpperCase().replace(/^(D[BC])B/, '$1C');
    const wanted = plain(name);
    return this.nets.all.find((net) => plain(net.name) === wanted);
  }
}
