import { describe, expect, it } from 'vitest';
import { SYSCLK } from '../../support/rig.ts';
import { posted, pulse, rowZero } from './support.ts';

describe('the UART, at 24 MHz / 52 / 8', () => {
  const BIT = 52 * 8 * SYSCLK;
  const uart = (control, main, FN = 0x05) =>
    rowZero(
      {
        OSC_CR3: 51,
        DCC02FN: 13,
        DCC02IN: 1,
        DCC02OU: 71,
        DCC03FN: FN,
        DCC03IN: 225,
        DCC03OU: 64,
        DCC02CR0: control,
        DCC03CR0: control,
      },
      main,
      { inputs: { 2: FN & 0x80 ? 'low' : 'high' } },
    );
  const receive = (rig, bits) => {
    for (const bit of bits.replaceAll(' ', '')) rig.drive('P1.2', bit === '1' ? 'high' : 'low').runTicks(BIT);
    return rig;
  };
  const SEND_TWO = 'mov reg[DCC02DR1], 0x31\nwait: tst reg[DCC02CR0], 0x10\n jz wait\n mov reg[DCC02DR1], 0xF0\n halt';

  it.each([
    [1, '0 10001100 1 0 00001111 1'],
    [3, '0 10001100 1 1 0 00001111 0 1'],
    [7, '0 10001100 0 1 0 00001111 1 1'],
  ])('with CR0 = %i sends %s', (control, frames) => {
    const rig = uart(control, SEND_TWO).step();
    const written = rig.chip.now;
    const edges = rig.edges('P0.3');
    rig.runTicks(30 * BIT);
    const bits = frames.replaceAll(' ', '');
    const levelAt = (bit) => edges.findLast(({ time }) => time <= edges[0].time + bit * BIT).level;
    expect(Array.from(bits, (_, bit) => levelAt(bit)).join('')).toBe(bits);
    expect(Math.abs((edges[0].time - written) / BIT - 2)).toBeLessThanOrEqual(0.5);
    expect([rig.read('DCC02CR0') & 0x30, rig.read('DCC02CR0') & 0x30]).toEqual([0x30, 0x10]);
  });

  it('holds off the TX Empty interrupt until a byte has been loaded', () => {
    const rig = uart(1).runTicks(5 * BIT);
    expect([posted(rig), posted(rig.write({ DCC02DR1: 1 }).runTicks(3 * BIT))]).toEqual([0, 4]);
  });

  it.each([
    ['a good byte', 1, '0 10100110 1', 0x08],
    ['good parity', 3, '0 10100110 0 1', 0x08],
    ['a parity error', 7, '0 10100110 0 1', 0x88],
    ['a framing error', 1, '0 10100110 0', 0x38],
    ['an overrun', 1, '0 11111111 1 0 10100110 1', 0x48],
  ])('receives %s', (_, control, bits, status) => {
    const rig = receive(uart(control), bits);
    expect([rig.read('DCC03CR0') & 0xf8, rig.read('DCC03DR2'), rig.read('DCC03CR0') & 0xe8, posted(rig)]).toEqual([
      status,
      0x65,
      0,
      8,
    ]);
  });

  it('ignores a start bit that does not last', () => {
    const rig = uart(1)
      .drive('P1.2', 'low')
      .runTicks(BIT / 8);
    expect(receive(rig, '1111111111').read('DCC03CR0')).toBe(1);
  });

  it('receives an inverted line with Data Invert', () => {
    expect(receive(uart(1, undefined, 0x85), '1 01011001 0').read('DCC03DR2')).toBe(0x65);
  });
});

describe.each([0, 1, 2, 3])('SPI in mode %i', (mode) => {
  const [polarity, phase] = [mode & 1, mode >> 1];
  const level = (bit) => (bit ? 'high' : 'low');

  /** SCLK on P0[3], MOSI on P0[0] and MISO from P1[1], which gets the inverse of MOSI. Gives the bits sent. */
  function exchange(rig, writes, bits) {
    const clock = rig.edges('P0.3');
    const sent = [];
    rig.write(writes);
    for (let seen = 0, steps = 0; steps < 16 * bits; steps++) {
      rig.drive('P1.1', level(!rig.level('P0.0'))).runTicks(SYSCLK);
      if (clock.length > seen && seen++ % 2 === phase) sent.push(rig.level('P0.0'));
    }
    expect([clock.length, clock[0].level, clock[2].time - clock[0].time]).toEqual([2 * bits, 1 - polarity, 8 * SYSCLK]);
    return sent.join('');
  }
  const master = { OSC_CR1: 0x30, RDI0SYN: 2, DCC02FN: 0x06, DCC02IN: 0xd5, DCC02OU: 0x7c };

  it.each([
    [0x00, '11000101'],
    [0x80, '10100011'],
  ])('exchanges a byte as master at 3 MHz, with order %i', (order, bits) => {
    const rig = rowZero({ ...master, DCC02CR0: order | (mode << 1) | 1 });
    expect(exchange(rig, { DCC02DR1: 0xc5 }, 8)).toBe(bits);
    expect([rig.read('DCC02CR0') & 0x78, rig.peek('DCC02DR2')]).toEqual([0x38, 0x3a]);
    exchange(rig, { DCC02DR1: 0 }, 8);
    expect([rig.read('DCC02CR0') & 0x78, rig.read('DCC02DR2'), rig.read('DCC02CR0') & 0x78]).toEqual([
      0x78, 0xff, 0x10,
    ]);
  });

  it('exchanges 12 bits with two blocks', () => {
    const rig = rowZero({ ...master, DCC03FN: 0x06, DCC02CR1: 0xcc, DCC03CR1: 0x8c, DCC02CR0: (mode << 1) | 1 });
    expect(exchange(rig, { DCC03DR1: 0x09, DCC02DR1: 0xc5 }, 12)).toBe('100111000101');
    expect([rig.read('DCC03DR2'), rig.read('DCC02DR2')]).toEqual([0x06, 0x3a]);
  });

  /** SCLK from P1[0], MOSI from P1[1], SS_ from P1[2], MISO on P0[0]. */
  const slave = (registers) =>
    rowZero({ DCC02FN: 0x1e, DCC02IN: 0xdc, DCC02OU: 0x14, ...registers, DCC02CR0: (mode << 1) | 1 }, 'halt', {
      inputs: { 0: level(polarity), 2: 'high' },
    });
  function clockIn(rig, word, bits = 8) {
    let answer = 0;
    for (let bit = bits - 1; bit >= 0; bit--) {
      if (phase) pulse(rig, 'P1.0', level(!polarity));
      answer = (answer << 1) | pulse(rig, 'P1.1', level((word >> bit) & 1)).level('P0.0');
      if (!phase) pulse(rig, 'P1.0', level(!polarity));
      pulse(rig, 'P1.0', level(polarity));
    }
    return answer;
  }

  it('as slave sends its buffer, then what it last received, and only while selected', () => {
    const rig = slave().write({ DCC02DR1: 0x5c });
    expect([clockIn(rig, 0x11), rig.peek('DCC02CR0') & 0x08]).toEqual([0xff, 0]);
    expect([clockIn(pulse(rig, 'P1.2', 'low'), 0xa7), posted(rig), rig.read('DCC02CR0') & 0x78]).toEqual([
      0x5c, 4, 0x38,
    ]);
    expect([clockIn(rig, 0x42), rig.read('DCC02CR0') & 0x40, rig.read('DCC02DR2')]).toEqual([0xa7, 0x40, 0x42]);
    expect(clockIn(rig.write({ DCC02DR1: 0x19 }), 0)).toBe(0x19);
  });

  it('as slave drops a part of a byte when it is deselected', () => {
    const rig = pulse(slave(), 'P1.2', 'low');
    clockIn(rig, 0x1f, 5);
    clockIn(pulse(pulse(rig, 'P1.2', 'high'), 'P1.2', 'low'), 0x81);
    expect(rig.read('DCC02DR2')).toBe(0x81);
  });

  it('as slave exchanges 16 bits with two blocks', () => {
    const rig = slave({ DCC03FN: 0x0e, DCC02CR1: 0xd0, DCC03CR1: 0x90 }).write({ DCC03DR1: 0x12, DCC02DR1: 0x34 });
    expect([clockIn(pulse(rig, 'P1.2', 'low'), 0xbeef, 16), rig.read('DCC03DR2'), rig.read('DCC02DR2')]).toEqual([
      0x1234, 0xbe, 0xef,
    ]);
  });
});
