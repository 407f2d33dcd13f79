import { describe, expect, it } from 'vitest';
import { SYSCLK } from '../../support/rig.ts';
import { clockByHand, posted, pulse, rowZero } from './support.ts';

const expectWave = (rig, pin, hertz, duty) => {
  const seen = rig.run(2 / hertz).measure(pin, 4 / hertz);
  expect([seen.hertz / hertz, seen.duty]).toEqual([expect.closeTo(1, 9), expect.closeTo(duty, 9)]);
};
/** DBC00 clocked by hand, with its outputs on P0[0] and P0[1]. Its data input is high, or P1[1]. */
const byHand = (FN, registers, IN = 0x1c) => rowZero({ DBC00FN: FN, DBC00IN: IN, DBC00OU: 0x2c, ...registers });
const trace = (rig, edges, pin = 'P0.0') => clockByHand(rig, edges, () => rig.level(pin)).join('');

describe('the worked examples', () => {
  it('count, compare and terminal count for P = 4, C = 1', () => {
    const rig = byHand(0x21, { DBC00DR1: 4, DBC00DR2: 1, DBC00CR0: 1 });
    const rows = clockByHand(rig, 10, () => [rig.peek('DBC00DR0'), rig.level('P0.0'), rig.level('P0.1')]);
    expect([0, 1, 2].map((i) => rows.map((row) => row[i]).join(''))).toEqual([
      '3210432104',
      '0001100011',
      '0000100001',
    ]);
  });

  it('a clock divider on the broadcast', () => {
    const rig = rowZero({ DBC00FN: 0x61, DBC00IN: 0x10, DBC00OU: 0xc0, DBC00DR1: 0x4a, DBC00DR2: 0x25, DBC00CR0: 1 });
    expectWave(rig, 'Row0.bc', 320e3, 38 / 75);
    expectWave(rig, 'Row2.bc', 320e3, 38 / 75);
  });

  it('PWM8 with <, to a pin', () => {
    const pwm = { DBC00FN: 0x31, DBC00IN: 0x16, DBC00OU: 0x44, DBC00DR1: 0xff, DBC00DR2: 0x20, DBC00CR0: 1 };
    expectWave(rowZero({ OSC_CR1: 0x33, ...pwm }), 'P0.0', 1.5e6 / 256, 32 / 256);
  });

  it('PWM8 with ≤', () => {
    const pwm = { DBC00FN: 0x21, DBC00IN: 0x11, DBC00OU: 0x45, DBC00DR1: 0xff, DBC00DR2: 0x7f, DBC00CR0: 1 };
    expectWave(rowZero({ OSC_CR3: 9, ...pwm }), 'P0.1', 2.4e6 / 256, 128 / 256);
  });

  it('PWM16', () => {
    const blocks = { DBC00FN: 0x11, DBC01FN: 0x39, DBC00IN: 0x15, DBC01IN: 0x35, DBC00OU: 0x40, DBC01OU: 0x47 };
    expectWave(
      rowZero({ OSC_CR1: 0xf0, ...blocks, DBC00DR1: 0x2d, DBC00DR2: 0x17, DBC00CR0: 1 }),
      'P0.3',
      1.5e6 / 46,
      0.5,
    );
  });

  it('Timer16 on CLK32K', () => {
    const rig = rowZero({ DBC01FN: 0x20, DBC00IN: 0x17, DBC01IN: 0x37, DBC01CR0: 4, DBC01DR1: 0x80, DBC00CR0: 1 });
    expectWave(rig, 'DBC01.irq', 32_768 / 32_769, 1 / 32_769);
    expect(posted(rig)).toBe(0b10);
  });

  it('Dead Band', () => {
    const reference = { DBC00FN: 0x31, DBC00IN: 0x10, DBC00OU: 0xc0, DBC00DR1: 15, DBC00DR2: 10 };
    const rig = rowZero({ ...reference, DBC01FN: 0x24, DBC01OU: 0xec, DBC01DR1: 2, DBC01CR0: 1, DBC00CR0: 1 });
    expectWave(rig, 'P0.0', 1.5e6, 7 / 16);
    expectWave(rig, 'P0.1', 1.5e6, 3 / 16);
  });

  it.each([
    [0xb8, '02 04 08 10 20 40 80 71 e2 b5 1b 36 6c d8 c1', 0xff],
    [0x30, '02 04 08 10 20 21 23 27 2f 3f 1f 3e 1d 3a 15', 0x3f],
  ])('the sequence of polynomial %i', (polynomial, sequence, mask) => {
    const rig = byHand(0x22, { DBC00DR1: polynomial, DBC00DR2: 1, DBC00CR0: 1 }, 0x0c);
    expect(clockByHand(rig, 15, () => (rig.peek('DBC00DR0') & mask).toString(16).padStart(2, '0')).join(' ')).toBe(
      sequence,
    );
  });

  it.each([
    [0x00b8, 255],
    [0x0030, 63],
    [0x0110, 511],
    [0x3dae, 16_383],
  ])('the period of polynomial %i', (polynomial, period) => {
    const blocks = { DBC00FN: 0x02, DBC01FN: 0x22, DBC01IN: 0x30, DBC00OU: 0xc0, DBC01OU: 0xc4 };
    const rig = rowZero({
      ...blocks,
      DBC00DR1: polynomial & 0xff,
      DBC01DR1: polynomial >> 8,
      DBC00DR2: 1,
      DBC00CR0: 1,
    });
    const edges = rig.runTicks(32 * SYSCLK).edges('P0.0');
    // A maximal sequence has (period + 1) / 2 runs.
    rig.runTicks((period + 20) * SYSCLK);
    expect(edges[(period + 1) / 2].time - edges[0].time).toBe(period * SYSCLK);
  });

  it.each([
    [0x00, [0x31, 0xc3]],
    [0xff, [0x29, 0xb1]],
  ])('CRC-CCITT from seed bytes %i', (seed, check) => {
    const blocks = { DBC00FN: 0x02, DBC01FN: 0x22, DBC00IN: 0xdc, DBC01IN: 0x3c, DBC00DR1: 0x10, DBC01DR1: 0x88 };
    const rig = rowZero({ ...blocks, DBC00DR2: seed, DBC01DR2: seed, DBC00CR0: 1 });
    for (const byte of Buffer.from('123456789'))
      for (let bit = 7; bit >= 0; bit--) clockByHand(rig.drive('P1.1', (byte >> bit) & 1 ? 'high' : 'low'), 1);
    rig.write({ DBC00CR0: 0 });
    expect(['DBC01', 'DBC00'].map((block) => rig.read(`${block}DR0`) + rig.read(`${block}DR2`))).toEqual(check);
  });
});

describe('a counter', () => {
  it('keeps its phase through writes of the period and the compare value', () => {
    const rig = byHand(0x21, { DBC00DR1: 4, DBC00DR2: 1, DBC00CR0: 1 });
    expect(trace(rig, 6)).toBe('000110');
    expect(trace(rig.write({ DBC00DR1: 2, DBC00DR2: 0 }), 10)).toBe('0001001001');
  });

  it('holds while its gate is low, and can then be read', () => {
    const rig = byHand(0x21, { DBC00DR1: 9, DBC00CR0: 1 }, 0xdc);
    clockByHand(rig.drive('P1.1', 'high'), 3);
    clockByHand(rig.drive('P1.1', 'low'), 3);
    expect([rig.read('DBC00DR0'), rig.read('DBC00DR2')]).toEqual([0, 6]);
  });

  it('with DR2BufEn takes a new compare value at the next reload', () => {
    const rig = byHand(0x21, { DBC00DR1: 4, DBC00DR2: 0, DBC00CR0: 3 });
    expect(trace(rig.write({ DBC00DR2: 2 }), 10)).toBe('0000100111');
  });

  it('with NPS changes its compare output half a clock later', () => {
    const pwm = (block, OU, CR0) => ({
      [`${block}FN`]: 0x21,
      [`${block}IN`]: 0x1c,
      [`${block}OU`]: OU,
      [`${block}DR1`]: 3,
      [`${block}CR0`]: CR0,
    });
    const rig = rowZero({ ...pwm('DBC00', 4, 1), ...pwm('DBC01', 5, 9) });
    const [plain, late] = [rig.edges('P0.0'), rig.edges('P0.1')];
    clockByHand(rig, 5);
    expect(late.map(({ time }, i) => (time - plain[i].time) / SYSCLK)).toEqual([4, 4]);
  });

  it('as a multi-shot stops after that many periods', () => {
    const rig = byHand(0x21, { DBC00CR1: 0x20, DBC00DR1: 2, DBC00CR0: 1 });
    expect([trace(rig, 10, 'P0.1'), rig.peek('DBC00CR0')]).toEqual(['0010010000', 0]);
  });

  it('is held at its period by a reloading KILL, and switched off by a disabling one', () => {
    const rig = byHand(0x21, { DBC00CR1: 0x05, DBC00DR1: 3, DBC00DR2: 3, DBC00CR0: 0x51 });
    expect([trace(rig, 2), posted(rig)]).toEqual(['11', 0]);
    expect([pulse(rig, 'P1.1', 'high').level('P0.0'), trace(rig, 2), rig.peek('DBC00DR0'), posted(rig)]).toEqual([
      0,
      '00',
      3,
      1,
    ]);
    expect(trace(pulse(rig, 'P1.1', 'low'), 2)).toBe('11');
    expect(pulse(rig.write({ DBC00CR1: 0x06 }), 'P1.1', 'high').peek('DBC00CR0')).toBe(0x50);
  });

  it('has none of those additions on the older families', () => {
    const rig = rowZero({ DBC00FN: 0x21, DBC00IN: 0x1c, DBC00OU: 4, DBC00DR1: 4, DBC00CR0: 0x1b }, 'halt', {
      chip: 'CY8C29466',
    });
    expect(trace(rig.write({ DBC00DR2: 2 }), 5)).toBe('00111');
  });
});

describe('a timer', () => {
  it('shows its terminal count for half a clock, or a whole one', () => {
    const timer = { OSC_CR1: 0x70, DBC00FN: 0x20, DBC00IN: 0x05, DBC00OU: 0x44, DBC00DR1: 9 };
    expectWave(rowZero({ ...timer, DBC00CR0: 1 }), 'P0.0', 300e3, 0.05);
    expectWave(rowZero({ ...timer, DBC00CR0: 5 }), 'P0.0', 300e3, 0.1);
  });

  it('captures on a rise of its data input, with an interrupt, and ignores writes of DR2', () => {
    const rig = byHand(0x20, { DBC00DR1: 20, DBC00CR0: 3 }, 0xdc);
    clockByHand(rig, 7);
    clockByHand(pulse(rig, 'P1.1', 'high').write({ DBC00DR2: 99 }), 2);
    expect([rig.read('DBC00DR2'), posted(rig)]).toEqual([13, 1]);
  });

  it('captures a whole chain when firmware reads its low byte', () => {
    const timer = { DBC01FN: 0x20, DBC01IN: 0x30, DBC00OU: 0xc0, DBC01OU: 0xc0, DBC00DR1: 0x10, DBC01DR1: 0x80 };
    const read = 'mov A, reg[DBC00DR0]\n mov A, reg[DBC00DR2]\n mov [1], A\n mov A, reg[DBC01DR2]\n mov [0], A';
    // The read ends 6 CPU cycles, or 48 clocks, after the enabling, and the capture takes one more: 8010h - 49.
    expect(rowZero(timer, `mov reg[DBC00CR0], 1\n${read}\n halt`).runToHalt().ram(0, 2)).toEqual([0x7f, 0xdf]);
  });
});

describe('a dead band’s KILL', () => {
  /** Bit-banged, with phase 1 on. */
  const running = (mode) => {
    const rig = byHand(0x24 | (mode << 3), { DBC00DR1: 1, DBC00CR0: 3 }, 0xdc).write({ DBC00CR0: 7 });
    expect(trace(rig, 4)).toBe('0011');
    expect(trace(pulse(rig, 'P1.1', 'high'), 2)).toBe('00');
    return pulse(rig, 'P1.1', 'low');
  };

  it('in the restart mode waits for the reference to change, and a whole dead time', () => {
    const rig = running(0);
    expect([trace(rig, 4), trace(rig.write({ DBC00CR0: 3 }), 4, 'P0.1')]).toEqual(['0000', '0011']);
  });

  it('in the disable mode clears the enable', () => expect(running(1).peek('DBC00CR0')).toBe(6));
  it('in the asynchronous mode only hides the outputs', () => expect(running(2).level('P0.0')).toBe(1));
});

describe('CRCPRS', () => {
  it('in pass mode is a buffer for its data and its clock', () => {
    const rig = rowZero({ OSC_CR1: 0x30, DBC00FN: 0xa2, DBC00IN: 0xd5, DBC00OU: 0x2c, DBC00CR0: 3 });
    expect(['high', 'low'].map((level) => pulse(rig, 'P1.1', level).level('P0.0'))).toEqual([0, 1]);
    expectWave(rig, 'P0.1', 6e6, 0.5);
  });

  it('in shift mode delays its data', () => {
    const rig = byHand(0x22, { DBC00DR1: 0x05, DBC00CR0: 5 }, 0xdc);
    expect(trace(rig.drive('P1.1', 'high'), 2) + trace(rig.drive('P1.1', 'low'), 5)).toBe('0011000');
  });
});

describe('PWMDBL', () => {
  it('is high for P - C clocks, less the dead time', () => {
    const rig = rowZero({ DBC00FN: 0x23, DBC00OU: 0xec, DBC00CR1: 3, DBC00DR1: 99, DBC00DR2: 69, DBC00CR0: 1 });
    expectWave(rig, 'P0.0', 240e3, 0.26);
    expectWave(rig, 'P0.1', 240e3, 0.66);
  });

  it('makes a burst for each rise of START, or write with SWT', () => {
    const rig = rowZero({ DBC00FN: 0x23, DBC00OU: 0xc4, DBC00CR1: 0x30, DBC00DR1: 9, DBC00DR2: 4, DBC00CR0: 0x51 });
    const edges = rig.edges('P0.0');
    expect([rig.run(1e-4), edges.length][1]).toBe(0);
    pulse(pulse(rig, 'P1.1', 'high'), 'P1.1', 'low').run(1e-4);
    expect(edges).toHaveLength(6);
    rig.write({ DBC00CR0: 3 }).run(1e-4);
    expect(edges).toHaveLength(12);
  });
});

describe('DSM', () => {
  const density = (FN, level) => {
    const rig = rowZero({ DCC02FN: FN, DCC02IN: 0xdc, DCC02OU: 4, DCC02DR2: 48, DCC02CR0: 1 }).drive('P1.1', level);
    return trace(rig, 16).replaceAll('0', '').length;
  };

  it('has a density of DR2 / 256, times its data input', () => {
    expect([density(0x27, 'high'), density(0x27, 'low'), density(0x2f, 'low')]).toEqual([3, 0, 13]);
  });
});
