import { checkPart, pinsOf, type FullPartConfig, type PartConfig } from '../../bench/catalog.ts';
import { freeId } from '../../bench/free-id.ts';
import { parsePin } from '../../chip/catalog/pins.ts';
import { formatQuantity } from '../../sim/format.ts';
import { serialSetups, type I2cSetup, type SerialSetup, type SpiSetup, type UartSetup } from '../explain/serial.ts';
import { grouped } from '../explain/words.ts';
import type { Machine } from '../machine.ts';
import type { Recording } from '../recording/recording.ts';
import { LcdDetector } from './lcd-detector.ts';

/** A part that would fit what the firmware is doing. */
export interface Offer {
  /** What was seen, as a sentence. */
  readonly seen: string;
  readonly part: PartConfig;
  /** It corrects the part that has its id, and is not a new one. */
  readonly corrects?: boolean;
}

/** Two ends of a line still understand each other when their rates differ by this much. */
const BAUD_TOLERANCE = 0.03;
/** More than setting a pin up makes. */
const EDGES_OF_TRAFFIC = 12;
const FIRST_I2C_ADDRESS = 0x08;
const USUAL_I2C_ADDRESS = 0x50;

function agree(a: { baud: number; parity: string }, b: { baud: number; parity: string }): boolean {
  return Math.abs(a.baud / b.baud - 1) < BAUD_TOLERANCE && a.parity === b.parity;
}

/** Remembers the ports that the firmware has had at any look, since some firmware takes turns with its blocks. */
export class Offers {
  private readonly lcds: LcdDetector[];
  private readonly setups = new Map<string, SerialSetup>();

  constructor(
    private readonly machine: Machine,
    private readonly recording?: Recording,
  ) {
    this.lcds = LcdDetector.all(machine.chip);
  }

  /** Those that the bench lacks. */
  list(): Offer[] {
    for (const setup of serialSetups(this.machine.chip)) {
      if (setup.protocol !== 'uart') this.setups.set(setup.block, setup);
      else if (setup.line.pin && setup.baud >= 1) this.noteUart(setup, setup.line.pin);
    }
    const setups = [...this.setups.values()];
    return [
      ...this.lcds.filter((lcd) => lcd.started).map(lcdOffer),
      ...uartOffers(setups.filter((setup) => setup.protocol === 'uart')),
      ...setups.flatMap((setup) => (setup.protocol === 'i2c' ? this.i2cOffers(setup) : [])),
      ...setups.flatMap((setup) => (setup.protocol === 'spi' ? spiOffers(setup) : [])),
    ].flatMap((offer) => this.fit(offer));
  }

  /** A transmitter that takes its turn between two looks is known by the traffic that it left on the receiver's pin. */
  private noteUart(setup: UartSetup, pin: string): void {
    this.setups.set(`${setup.direction} ${pin}`, setup);
    const { configs, drives } = this.machine.bench;
    const wired = [...configs.flatMap(pinsOf), ...drives.keys()].some((other) => parsePin(other) === parsePin(pin));
    const edges = this.recording?.all.find(({ signal }) => signal.id === pin)?.changes ?? 0;
    if (!wired && edges >= EDGES_OF_TRAFFIC) this.setups.set(`tx ${pin}`, { ...setup, direction: 'tx' });
  }

  private i2cOffers({ block, master, slave, sda, scl }: I2cSetup): Offer[] {
    // A master that nobody has answered still has the address that it called in its data register.
    const called = this.machine.chip.registers.named(`${block}_DR`).peek() >> 1;
    const address = called < FIRST_I2C_ADDRESS ? USUAL_I2C_ADDRESS : called;
    const seen = (role: string): string => `The firmware is an I2C ${role} on ${sda} and ${scl}.`;
    const offers: Offer[] = [];
    if (slave) offers.push({ seen: seen('slave'), part: { id: 'i2c', type: 'i2c-master', sda, scl } });
    if (master) offers.push({ seen: seen('master'), part: { id: 'memory', type: 'i2c-memory', sda, scl, address } });
    return offers;
  }

  private fit(offer: Offer): Offer[] {
    const { configs } = this.machine.bench;
    const part = validPart(offer.part);
    if (part === null) return [];
    const pins = pinsOf(part);
    const rivals = configs.filter((other) => other.type === part.type && pinsOf(other).some((p) => pins.includes(p)));
    if (rivals.length === 0) return [{ ...offer, part: { ...part, id: freeId(part.id, configs) } }];
    const terminals = rivals.filter((rival) => rival.type === 'serial');
    if (part.type !== 'serial') return [];
    const matching = terminals.filter((terminal) => agree(terminal, part)).flatMap(pinsOf);
    if (pins.every((pin) => matching.includes(pin))) return [];
    return [{ ...offer, part: { ...terminals[0], ...part, id: terminals[0].id }, corrects: true }];
  }
}

/** Firmware can route a port in ways that no part fits, such as two lines to one pin. */
function validPart(written: PartConfig): FullPartConfig | null {
  try {
    return checkPart(written);
  } catch {
    return null;
  }
}

function lcdOffer({ port, size }: LcdDetector): Offer {
  return { seen: `The firmware writes to an LCD on port ${port}.`, part: { id: 'lcd', type: 'lcd', port, ...size } };
}

function uartOffers(uarts: UartSetup[]): Offer[] {
  const offers: Offer[] = [];
  const sharesPin = (uart: UartSetup) => uarts.some((other) => other !== uart && other.line.pin === uart.line.pin);
  const waiting = uarts.toSorted(
    (a, b) => Number(sharesPin(b)) - Number(sharesPin(a)) || b.direction.localeCompare(a.direction),
  );
  for (let first = waiting.shift(); first; first = waiting.shift()) {
    const { direction, baud, parity, line } = first;
    const index = waiting.findIndex((other) =>
      sharesPin(first)
        ? other.line.pin === line.pin
        : other.direction !== direction && other.line.inverted === line.inverted && agree(other, first),
    );
    const ends = index < 0 ? [first] : [first, ...waiting.splice(index, 1)];
    const pins = Object.fromEntries(ends.map((end) => [end.direction === 'tx' ? 'fromChip' : 'toChip', end.line.pin]));
    const lines = sharesPin(first)
      ? `TX and RX by turns on ${line.pin}`
      : ends.map((end) => `${end.direction.toUpperCase()} on ${end.line.pin}`).join(', ');
    offers.push({
      seen: `The firmware has a UART at ${grouped(baud)} baud: ${lines}.`,
      part: { id: 'terminal', type: 'serial', baud: Math.round(baud), parity, inverted: line.inverted, ...pins },
    });
  }
  return offers;
}

function spiOffers({ role, mode, hertz, sclk, mosi, miso, select }: SpiSetup): Offer[] {
  if (sclk.pin === null || mosi.pin === null) return [];
  const pins = { sck: sclk.pin, mosi: mosi.pin, miso: miso.pin ?? undefined, cs: select?.pin ?? undefined };
  const rate = hertz > 0 ? ` at ${formatQuantity(hertz, 'Hz')}` : '';
  const seen = `The firmware is an SPI ${role}${rate}, with its clock on ${sclk.pin}.`;
  const part: PartConfig =
    role === 'master'
      ? { id: 'memory', type: 'spi-memory', ...pins }
      : { id: 'spi', type: 'spi-master', mode: mode as 0 | 1 | 2 | 3, ...pins };
  return [{ seen, part }];
}
