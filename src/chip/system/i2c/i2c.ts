import type { Circuit } from '../../core/circuit.ts';
import type { Interrupt } from '../../core/interrupts.ts';
import type { Register } from '../../core/register.ts';
import type { Gpio } from '../../io/gpio.ts';
import { I2C_PINS, Lines, type BusEvents } from './lines.ts';
import { Pacer } from './pacer.ts';

/** By ClockRate: SYSCLK cycles a sample, and samples a bit. The last code is reserved. */
export const I2C_RATES = [
  { divider: 16, samples: 16 },
  { divider: 4, samples: 16 },
  { divider: 16, samples: 32 },
  { divider: 16, samples: 32 },
] as const;

/** CFG. */
const ENABLE_SLAVE = 0x01;
const ENABLE_MASTER = 0x02;
const STOP_INTERRUPTS = 0x10;
const ERROR_INTERRUPTS = 0x20;
/** SCR. */
const BYTE_COMPLETE = 0x01;
const LRB = 0x02;
const TRANSMIT = 0x04;
const ADDRESS = 0x08;
const ACK = 0x10;
const STOP_STATUS = 0x20;
const LOST_ARBITRATION = 0x40;
const BUS_ERROR = 0x80;
/** MSCR. */
const START_GEN = 0x01;
const RESTART_GEN = 0x02;
const MASTER_MODE = 0x04;
const BUS_BUSY = 0x08;
/** ADDR. */
const HARDWARE_ADDRESS = 0x80;

/** `leaving` is a master that lost the bus and will not be a slave. */
type Role = 'idle' | 'slave' | 'master' | 'leaving';

/** One I2C block. Master and slave follow the same edges of SCL; they differ in who makes them, and in what comes next. */
export class I2c implements BusEvents {
  private role: Role = 'idle';
  /** Rises of SCL in this byte: the ninth is the acknowledge. */
  private bit = 0;
  private sending = false;
  private atAddress = false;
  /** The R/W bit of the address sent, which has left DR by the time it matters. */
  private reading = false;
  private acknowledged = false;
  private lost = false;
  private awaitingFirmware = false;
  private stalled = false;

  private readonly lines: Lines;
  private readonly pacer: Pacer;
  private readonly interrupt: Interrupt;
  private readonly cfg: Register;
  private readonly scr: Register;
  private readonly dr: Register;
  private readonly mscr: Register;
  private readonly addr: Register;

  constructor(
    private readonly circuit: Circuit,
    gpio: Gpio,
    private readonly index: number,
  ) {
    const { registers, scheduler, interrupts } = circuit;
    const name = `I2C${index}`;
    this.lines = new Lines(circuit, gpio, name, this);
    this.pacer = new Pacer(scheduler, this.lines);
    this.interrupt = interrupts.source(name);
    this.cfg = registers.named(`${name}_CFG`).onWrite(() => this.configure());
    this.scr = registers.named(`${name}_SCR`).onWrite((written, previous) => this.writeScr(written, previous));
    this.mscr = registers.named(`${name}_MSCR`).onWrite((written, previous) => this.writeMscr(written, previous));
    this.dr = registers.named(`${name}_DR`).onWrite(() => this.enabled || (this.dr.value = 0));
    this.addr = registers.named(`${name}_ADDR`);
    registers.onReset.add(() => this.configure());
  }

  start(): void {
    const own = this.pacer.starting;
    this.checkFraming();
    if (!own) this.letGo();
    this.scr.value &= ~(LOST_ARBITRATION | TRANSMIT | LRB | BYTE_COMPLETE);
    if (this.cfg.value & ENABLE_MASTER) this.mscr.value = own ? BUS_BUSY | MASTER_MODE : this.mscr.value | BUS_BUSY;
    if (own) this.role = 'master';
    else if (this.cfg.value & ENABLE_SLAVE) this.role = 'slave';
    this.bit = 0;
    this.sending = own;
    this.atAddress = true;
    this.reading = (this.dr.value & 1) === 1;
    this.lost = this.awaitingFirmware = false;
  }

  stop(): void {
    this.checkFraming();
    this.letGo();
    if ((this.scr.value & STOP_STATUS) === 0 && this.cfg.value & STOP_INTERRUPTS) this.interrupt.post();
    this.scr.value |= STOP_STATUS;
    this.mscr.value &= ~BUS_BUSY;
    this.startIfAsked();
  }

  clockRose(sda: number): void {
    this.pacer.clockRose();
    if (this.role === 'idle' || this.ending) return;
    if (++this.bit === 9) {
      if (!this.sending) return;
      this.acknowledged = sda === 0;
      this.scr.value = (this.scr.value & ~LRB) | (sda ? LRB : 0);
      this.completeByte();
      return;
    }
    if (this.role === 'master' && this.sending && this.dr.value >> 7 > sda) {
      this.lost = true;
      this.sending = false;
      this.scr.value |= LOST_ARBITRATION;
    }
    this.dr.value = ((this.dr.value << 1) | sda) & 0xff;
    if (this.bit === 8 && !this.sending) this.received();
  }

  clockFell(): void {
    this.pacer.clockFell();
    if (this.role === 'idle') return;
    if (!this.awaitingFirmware) return this.nextBit();
    this.stalled = true;
    this.pacer.stall();
  }

  private get enabled(): boolean {
    return (this.cfg.value & (ENABLE_SLAVE | ENABLE_MASTER)) !== 0;
  }

  private get ending(): boolean {
    return this.role === 'master' && this.pacer.next !== 'bit';
  }

  private configure(): void {
    const { cfg } = this;
    const code = cfg.field('ClockRate').value;
    const master = (cfg.value & ENABLE_MASTER) !== 0;
    if (!this.enabled || (!master && (this.role === 'master' || this.mscr.value & START_GEN))) this.letGo();
    if (!this.enabled) this.scr.value = this.dr.value = 0;
    if (!master) this.mscr.value = 0;
    if (this.enabled && code === I2C_RATES.length - 1)
      this.circuit.warnings.add(`rate:I2C${this.index}`, `I2C${this.index} is set to a reserved clock rate.`);
    this.pacer.half = I2C_RATES[code].samples / 2;
    this.lines.configure(
      this.enabled ? I2C_PINS[this.index][cfg.field('PSelect').value] : null,
      I2C_RATES[code].divider,
    );
  }

  private writeScr(written: number, previous: number): void {
    const kept = previous & BYTE_COMPLETE ? written : written | STOP_STATUS;
    this.scr.value = this.enabled ? (written & (ACK | TRANSMIT)) | (previous & kept & ~(ACK | TRANSMIT)) : 0;
    this.awaitingFirmware = false;
    if (!this.stalled) return;
    this.stalled = false;
    this.nextBit();
    this.pacer.proceed();
  }

  private writeMscr(written: number, previous: number): void {
    const commands = written & (START_GEN | RESTART_GEN);
    this.mscr.value = this.cfg.value & ENABLE_MASTER ? (previous & (BUS_BUSY | MASTER_MODE)) | commands : 0;
    if (this.mscr.value & commands) this.scr.value &= ~BYTE_COMPLETE;
    this.startIfAsked();
  }

  private startIfAsked(): void {
    if ((this.mscr.value & (START_GEN | BUS_BUSY)) === START_GEN && this.pacer.idle) this.pacer.start();
  }

  private letGo(): void {
    this.role = 'idle';
    this.stalled = this.awaitingFirmware = false;
    this.mscr.value &= ~MASTER_MODE;
    this.pacer.quit();
  }

  /** A Start or Stop comes during the first high of SCL after a byte, and nowhere else. */
  private checkFraming(): void {
    if (this.role === 'idle' || this.bit <= (this.role === 'master' ? 0 : 1)) return;
    this.scr.value |= BUS_ERROR;
    if (this.cfg.value & ERROR_INTERRUPTS) this.interrupt.post();
  }

  private received(): void {
    const { value: address } = this.addr;
    const someoneElse = this.atAddress && address & HARDWARE_ADDRESS && (address & 0x7f) !== this.dr.value >> 1;
    if (this.lost && this.role === 'master') {
      this.letGo();
      this.role = this.atAddress && this.cfg.value & ENABLE_SLAVE && !someoneElse ? 'slave' : 'leaving';
      this.completeByte();
    } else if (someoneElse) this.role = 'idle';
    else this.completeByte();
  }

  private completeByte(): void {
    const address = this.atAddress && this.role !== 'leaving' ? ADDRESS : 0;
    this.scr.value = (this.scr.value & ~ACK) | BYTE_COMPLETE | address;
    this.awaitingFirmware = true;
    this.interrupt.post();
  }

  /** SCL is low: puts on SDA what its next rise should find. */
  private nextBit(): void {
    const sda = this.lines.sda.output;
    if (this.role === 'leaving') this.role = 'idle';
    else if (this.bit === 9) this.nextByte();
    if (this.role === 'idle') sda.set(1);
    else if (this.ending) sda.set(this.pacer.next === 'stop' ? 0 : 1);
    else if (this.bit < 8) sda.set(this.sending ? this.dr.value >> 7 : 1);
    else {
      this.acknowledged = !this.sending && (this.scr.value & ACK) !== 0;
      sda.set(this.acknowledged ? 0 : 1);
    }
  }

  private nextByte(): void {
    const transmit = (this.scr.value & TRANSMIT) !== 0;
    const masterDone = this.sending && !transmit && !(this.atAddress && this.reading);
    this.bit = 0;
    this.sending = transmit;
    this.atAddress = false;
    if (this.role === 'slave') {
      if (!this.acknowledged) this.role = 'idle';
    } else if (!this.acknowledged || masterDone) this.pacer.next = this.mscr.value & RESTART_GEN ? 'restart' : 'stop';
  }
}
