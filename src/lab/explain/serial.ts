import type { Chip } from '../../chip/chip.ts';
import { I2C_RATES } from '../../chip/system/i2c/i2c.ts';
import { I2C_PINS } from '../../chip/system/i2c/lines.ts';
import { CR0, type BlockUse } from './block-use.ts';
import { Wiring, type Reached } from './wiring.ts';

/** One line of a serial port: its net at the block, and the pin that it is routed to or from, if any. */
export interface SerialLine {
  readonly net: string;
  readonly pin: string | null;
  /** Whether the pin carries the inverse of the usual signal. */
  readonly inverted: boolean;
}

export interface UartSetup {
  readonly protocol: 'uart';
  readonly block: string;
  /** As the chip sees it. */
  readonly direction: 'tx' | 'rx';
  readonly line: SerialLine;
  /** 0 without a steady clock. */
  readonly baud: number;
  readonly parity: 'none' | 'even' | 'odd';
}

export interface SpiSetup {
  readonly protocol: 'spi';
  readonly block: string;
  readonly role: 'master' | 'slave';
  /** 2 * CPOL + CPHA. Cypress's own numbering has 1 and 2 the other way round. */
  readonly mode: number;
  readonly lsbFirst: boolean;
  readonly bits: number;
  /** A master's bit rate; otherwise 0. */
  readonly hertz: number;
  readonly sclk: SerialLine;
  readonly mosi: SerialLine;
  readonly miso: SerialLine;
  /** A slave's, unless firmware works it. A master has none. */
  readonly select: SerialLine | null;
}

export interface I2cSetup {
  readonly protocol: 'i2c';
  readonly block: string;
  readonly master: boolean;
  readonly slave: boolean;
  readonly hertz: number;
  /** The address that the hardware matches, if it is set to. */
  readonly address: number | null;
  readonly sda: string;
  readonly scl: string;
}

export type SerialSetup = UartSetup | SpiSetup | I2cSetup;

const CLOCKS_PER_UART_BIT = 8;
const CLOCKS_PER_SPI_BIT = 2;
const SPI_LENGTH = 0x1f;

/** The serial ports that are enabled now. */
export function serialSetups(chip: Chip): SerialSetup[] {
  const wiring = new Wiring(chip);
  const ofBlock = (block: BlockUse): SerialSetup[] => {
    if (block.head.kind.startsWith('uart')) return [uartSetup(wiring, block)];
    return block.head.kind.startsWith('spi') ? [spiSetup(wiring, block)] : [];
  };
  return [...wiring.blocks.filter((block) => block.enabled).flatMap(ofBlock), ...i2cSetups(wiring)];
}

function lineOf(net: string, [reached]: readonly Reached[], invertedInside = false): SerialLine {
  return { net, pin: reached?.net ?? null, inverted: Boolean(reached?.inverted) !== invertedInside };
}

const input = (wiring: Wiring, net: string, inverted?: boolean): SerialLine =>
  lineOf(net, wiring.pinsBefore(net), inverted);
const output = (wiring: Wiring, net: string): SerialLine => lineOf(net, wiring.pinsAfter(net));

export function uartSetup(wiring: Wiring, { name, head, cr0 }: BlockUse): UartSetup {
  const sends = head.kind === 'uart tx';
  return {
    protocol: 'uart',
    block: name,
    direction: sends ? 'tx' : 'rx',
    line: sends ? output(wiring, `${name}.out`) : input(wiring, head.data, head.invertData),
    baud: wiring.hertzOf(head.clock) / CLOCKS_PER_UART_BIT,
    parity: cr0 & CR0.parity ? (cr0 & CR0.oddParity ? 'odd' : 'even') : 'none',
  };
}

export function spiSetup(wiring: Wiring, { name, members, head, cr0, cr1 }: BlockUse): SpiSetup {
  const master = head.kind === 'spi master';
  const routed = (terminal: string): SerialLine => {
    const lines = members.map((member) => output(wiring, `${member}.${terminal}`));
    return lines.find((line) => line.pin !== null) ?? lines[0];
  };
  const [sent, received] = [routed('out'), input(wiring, head.data, head.invertData)];
  return {
    protocol: 'spi',
    block: name,
    role: master ? 'master' : 'slave',
    mode: (cr0 & CR0.clockPolarity ? 2 : 0) + (cr0 & CR0.clockPhase ? 1 : 0),
    lsbFirst: (cr0 & CR0.lsbFirst) !== 0,
    bits: members.length === 1 ? 8 : Math.min(cr1 & SPI_LENGTH || 16, 16),
    hertz: master ? wiring.hertzOf(head.clock) / CLOCKS_PER_SPI_BIT : 0,
    sclk: master ? routed('aux') : input(wiring, head.clock),
    mosi: master ? sent : received,
    miso: master ? received : sent,
    select: master || !head.slaveSelect.startsWith('Row') ? null : input(wiring, head.slaveSelect),
  };
}

export function i2cSetups(wiring: Wiring): I2cSetup[] {
  const { part, registers } = wiring.chip;
  return Array.from({ length: part.i2cBlocks }, (_, index): I2cSetup => {
    const config = registers.named(`I2C${index}_CFG`);
    const address = registers.named(`I2C${index}_ADDR`);
    const { divider, samples } = I2C_RATES[config.field('ClockRate').value];
    return {
      protocol: 'i2c',
      block: `I2C${index}`,
      master: config.field('EnableMaster').on,
      slave: config.field('EnableSlave').on,
      hertz: wiring.hertzOf('SYSCLK') / divider / samples,
      address: address.field('HwAddrEn').on ? address.field('Addr').value : null,
      ...I2C_PINS[index][config.field('PSelect').value],
    };
  }).filter(({ master, slave }) => master || slave);
}
