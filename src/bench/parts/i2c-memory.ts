import { toTicks } from '../../sim/time.ts';
import { defineKind, key, type ConfigOf } from '../part.ts';
import { i2cAddress } from '../values.ts';
import { I2C_KEYS, I2cBus, type BusEvent } from './i2c-bus.ts';
import { Memory, contentsKey, type MemoryView } from './memory.ts';

const SIZE = 256;
/** SDA moves this long after SCL falls, so that nobody takes the change for a Start or a Stop. */
const HOLD_TICKS = toTicks(100e-9);

const keys = { ...I2C_KEYS, address: key('Address', 'address', i2cAddress, 0x50), contents: contentsKey(SIZE) };

/** A slave with a register pointer, as most sensors, clocks and small EEPROMs have. */
class I2cMemory extends Memory<ConfigOf<typeof keys>> {
  private readonly bus = new I2cBus(this.leads, this.config, (event) => this.hear(event));
  private readonly hold = this.leads.task(() => this.bus.setSda(this.sda));
  /** What the byte now on the bus is. */
  private state: 'not ours' | 'address' | 'pointer' | 'write' | 'read' = 'not ours';
  /** Of this byte so far; the ninth is the acknowledgement. */
  private clocks = 0;
  private shifted = 0;
  private outgoing = 0;
  private sda = 1;
  /** The last address that was called, as long as its own never has been. */
  private stranger: number | null = null;
  private wasCalled = false;

  override view(): MemoryView & { stranger: number | null } {
    return { ...super.view(), stranger: this.stranger };
  }

  private hear(event: BusEvent): void {
    if (event === 'start' || event === 'stop') {
      this.state = event === 'start' ? 'address' : 'not ours';
      this.clocks = 0;
      this.put(1);
    } else if (this.state === 'not ours') return;
    else if (event === 'fall') this.put(this.nextLevel());
    else {
      this.shifted = ((this.shifted << 1) | this.bus.sda) & 0xff;
      this.clocks++;
    }
  }

  private put(level: number): void {
    if (level === this.sda) return;
    this.sda = level;
    this.hold.after(HOLD_TICKS);
  }

  private nextLevel(): number {
    if (this.clocks === 8) return this.state === 'read' ? 1 : this.take(this.shifted);
    if (this.clocks === 9) {
      this.clocks = 0;
      // After its address the acknowledgement is the memory's own.
      if (this.state === 'read' && this.shifted & 1) this.state = 'not ours';
      else if (this.state === 'read') this.outgoing = this.bytes[this.advance()];
    }
    return this.state === 'read' ? (this.outgoing >> (7 - this.clocks)) & 1 : 1;
  }

  /** Gives the level that answers the byte. */
  private take(byte: number): number {
    if (this.state === 'address') {
      this.state = byte >> 1 !== this.config.address ? 'not ours' : byte & 1 ? 'read' : 'pointer';
      this.wasCalled ||= this.state !== 'not ours';
      this.stranger = this.wasCalled ? null : byte >> 1;
      return Number(this.state === 'not ours');
    }
    if (this.state === 'pointer') this.pointer = byte;
    else this.bytes[this.advance()] = byte;
    this.state = 'write';
    this.note(byte);
    return 0;
  }
}

export const i2cMemory = defineKind({
  title: 'I2C memory',
  summary: '256 registers: stands in for a sensor, a clock or an EEPROM',
  keys,
  create: (leads, config) => new I2cMemory(leads, config, SIZE),
});
