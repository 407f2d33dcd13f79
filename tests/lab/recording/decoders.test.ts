import { describe, expect, it } from 'vitest';
import { decode } from '../../../src/lab/recording/decoders/decode.ts';
import { i2cDecoder } from '../../../src/lab/recording/decoders/i2c.ts';
import { spiDecoder } from '../../../src/lab/recording/decoders/spi.ts';
import { uartDecoder } from '../../../src/lab/recording/decoders/uart.ts';
import { TICKS_PER_SECOND } from '../../../src/sim/time.ts';
import { digital, waveOf } from '../../sim/trace/support.ts';
import { Viewer, exampleLab } from './support.ts';

const BIT = 1000;
const END = 1e9;

/** One level for each `BIT` ticks; spaces are for the reader. */
const line = (levels) => digital([...levels.replaceAll(' ', '')].map((level, index) => [index * BIT, Number(level)]));
const texts = (words) => [...words].map(({ text }) => text);

describe('the UART decoder', () => {
  const uart = (trace, settings = {}) =>
    uartDecoder(trace, { baud: TICKS_PER_SECOND / BIT, parity: 'none', inverted: false, ...settings });

  it('reads bytes, least significant bit first', () => {
    expect(texts(uart(line('1 0 10000010 1 0 01010000 1 0 00000001 1')).words(0, END))).toEqual([
      "41 'A'",
      "0A '\\n'",
      '80',
    ]);
    expect(texts(uart(line('0 1 01111101 0'), { inverted: true }).words(0, END))).toEqual(["41 'A'"]);
  });

  it('marks framing and parity errors', () => {
    expect(texts(uart(line('1 0 10000010 0 1')).words(0, END))).toEqual(['41 framing error']);
    const frames = line('1 0 10000010 0 1 0 10000010 1 1');
    expect(texts(uart(frames, { parity: 'even' }).words(0, END))).toEqual(["41 'A'", '41 parity error']);
    expect(texts(uart(frames, { parity: 'odd' }).words(0, END))).toEqual(['41 parity error', "41 'A'"]);
  });

  it('is in step in the middle of a message with no pauses, and leaves out a byte that has not ended', () => {
    const message = uart(line(`1${' 0 11001010 1'.repeat(200)}`));
    const { words } = decode(message, { from: 1005 * BIT, to: 1040 * BIT, end: 1035 * BIT, ticksPerPixel: 100 });
    expect(texts(words)).toEqual(Array(3).fill("53 'S'"));
  });

  it('gives up on too many bytes, and on a line that is only a fast clock', () => {
    const range = { from: 0, to: 1e13, end: 1e13, ticksPerPixel: 1e10 };
    expect(decode(uart(digital([[0, waveOf(0, 2 * BIT, BIT)]])), range)).toHaveProperty('traffic');
    expect(decode(uart(digital([[0, waveOf(0, 70, 69)]])), range)).toEqual({ words: [] });
  });
});

describe('the SPI decoder', () => {
  const spi = (clock, data, select, settings) =>
    texts(
      spiDecoder(line(clock), line(data), select && line(select), {
        mode: 0,
        lsbFirst: false,
        bits: 4,
        ...settings,
      }).words(0, END),
    );

  it.each([
    [0, '0 01010101 0', '0 11001111 0'],
    [1, '0 10101010 0', '0 11001111 0'],
    [2, '1 10101010 1', '0 11001111 0'],
    [3, '1 01010101 1', '0 11001111 0'],
  ])('samples on the right edge in mode %i', (mode, clock, data) => {
    expect(spi(clock, data, undefined, { mode })).toEqual(['B']);
    expect(spi(clock, data, undefined, { mode, lsbFirst: true })).toEqual(['D']);
  });

  it('ignores the clock while deselected, and drops a partial word', () => {
    const clock = '0 0101 0 01010101 0 01010101 0';
    expect(spi(clock, '0 1111 0 11111111 0 00110000 0', '1 0000 0 11111111 1 00000000 1')).toEqual(['4']);
  });

  it('falls into step after a pause when there is no select line', () => {
    const pause = '0'.repeat(20);
    expect(spi(`0 0101 ${pause} 01010101 0`, `0 1111 ${pause} 00110000 0`)).toEqual(['4']);
  });
});

describe('a decoder on the wrong lines', () => {
  const range = { from: 5e12, to: 1e13, end: 1e13, ticksPerPixel: 1e10 };
  const clock = (period) => digital([[0, waveOf(0, period, period / 2)]]);

  it('gives up, and does not visit every edge of a clock', () => {
    const settings = { mode: 0, lsbFirst: false, bits: 8 };
    expect(decode(spiDecoder(clock(128), clock(128), clock(512), settings), range)).toEqual({ words: [] });
    expect(decode(i2cDecoder(line('10'), clock(128)), range)).toEqual({ words: [] });
    expect(
      decode(
        i2cDecoder(
          clock(128),
          digital([
            [0, 1],
            [10, 0],
          ]),
        ),
        range,
      ),
    ).toHaveProperty('traffic');
  });
});

describe("decoders from the chip's registers", () => {
  it('take the pins and rate of a UART', () => {
    const viewer = new Viewer(exampleLab('serial-shell')).runTo(0.05);
    // 24 MHz / 26 / 8.
    const settings = { protocol: 'uart', line: 'P2[7]', baud: 115_385, parity: 'none', inverted: false };
    expect(viewer.survey().lanes.slice(0, 2)).toMatchObject([{ id: 'P2[7]' }, { id: 'UART P2[7]', settings }]);
  });

  it('give way to one that is set by hand', () => {
    const settings = { protocol: 'uart', line: 'P2[7]', baud: 9600, parity: 'odd', inverted: false };
    const { lanes } = new Viewer(exampleLab('serial-shell'), { decoders: [settings] }).runTo(0.05).survey();
    expect(lanes.filter(({ id }) => id === 'UART P2[7]')).toMatchObject([{ settings }]);
  });

  it('read both directions of SPI', () => {
    const viewer = new Viewer(exampleLab('spi-memory')).runTo(0.16);
    expect(texts(viewer.words('SPI P1[4]', 0, 0.16)).join(' ')).toMatch(/^01 41 02 00 00 50 53 6F 43 03 00 00/);
    expect(texts(viewer.words('SPI P1[5]', 0, 0.16)).join(' ')).toMatch(/50 53 6F 43$/);
  });

  it('read I2C with its conditions and acknowledgements', () => {
    const said = texts(new Viewer(exampleLab('i2c-memory')).runTo(0.1).words('I2C P1[5]', 0, 0.1)).join(', ');
    expect(said).toMatch(/^Start, Write 50 ACK, 10 ACK, (Stop, Start|Restart), Read 50 ACK, 29 NACK, Stop, /);
    expect(said).toMatch(/Start, Write 50 ACK, 10 ACK, 2A ACK, Stop$/);
  });
});
