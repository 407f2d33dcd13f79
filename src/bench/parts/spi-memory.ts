import { OPEN } from '../../sim/drive.ts';
import { OUTPUT, type Leads } from '../leads.ts';
import { defineKind, type ConfigOf } from '../part.ts';
import { Memory, contentsKey } from './memory.ts';
import { SPI_KEYS } from './spi-master.ts';

const SIZE = 0x8000;
const Command = { WriteStatus: 0x01, Write: 0x02, Read: 0x03, ReadStatus: 0x05 } as const;
/** The command and the address. */
const HEADER_BYTES = 3;

const keys = { ...SPI_KEYS, contents: contentsKey(SIZE) };

/** A serial RAM of the 23K256 kind, always in its sequential mode. */
class SpiMemory extends Memory<ConfigOf<typeof keys>> {
  private readonly sck = this.leads.net(this.config.sck);
  private readonly mosi = this.leads.net(this.config.mosi);
  private readonly miso = this.config.miso && this.config.cs ? this.leads.driver(this.config.miso) : null;
  private readonly clock = this.leads.watcher((level) => (level ? this.sample() : this.put()));
  private status = 0;
  private command = 0;
  /** Since it was selected. */
  private bits = 0;
  private shifted = 0;
  /** The byte going out, if any. */
  private outgoing: number | null = null;

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config, SIZE);
    const cs = config.cs === undefined ? null : leads.net(config.cs);
    this.select(leads.watcher((level) => this.select(level === 0)).watch(cs).level === 0);
  }

  private select(selected: boolean): void {
    this.bits = 0;
    this.outgoing = null;
    this.put();
    this.clock.watch(selected ? this.sck : null);
  }

  private put(): void {
    this.miso?.set(this.outgoing === null ? OPEN : OUTPUT[(this.outgoing >> (7 - (this.bits % 8))) & 1]);
  }

  private sample(): void {
    this.shifted = ((this.shifted << 1) | this.mosi.level) & 0xff;
    if (++this.bits % 8 !== 0) return;
    if (this.config.cs !== undefined) this.obey(this.shifted, this.bits / 8);
    this.note(this.shifted);
  }

  private obey(byte: number, count: number): void {
    if (count === 1) this.command = byte;
    const { command } = this;
    if (command === Command.ReadStatus) this.outgoing = this.status;
    else if (command === Command.WriteStatus && count === 2) this.status = byte;
    else if ((command === Command.Read || command === Command.Write) && count > 1) {
      if (count <= HEADER_BYTES) this.pointer = ((this.pointer << 8) | byte) % SIZE;
      else if (command === Command.Write) this.bytes[this.advance()] = byte;
      if (command === Command.Read && count >= HEADER_BYTES) this.outgoing = this.bytes[this.advance()];
    }
  }
}

export const spiMemory = defineKind({
  title: 'SPI memory',
  summary: '32 KB of serial RAM; without a chip select it only listens',
  keys,
  create: (leads, config) => new SpiMemory(leads, config),
});
