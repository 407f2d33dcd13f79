import { describe, expect, test } from 'vitest';
import { toTicks } from '../../src/sim/time.ts';
import { play, playText } from './support.ts';

const BOOT = 'wait: 25ms';
const clock = (pin, keys) => `{ id: ${pin}, type: clock, pin: ${pin}, ${keys} }`;
/** Two terminals on one line: `far` hears what `pc` sends. */
const LINE = [
  '{ id: pc, type: serial, baud: 10000, toChip: P2.0 }',
  '{ id: far, type: serial, baud: 10000, fromChip: P2.0 }',
];

describe('expect-pins', () => {
  test('takes a pin in any spelling, and a failure says where, when and what', () => {
    const { failure } = play([
      'drive: { p0_1: high, "P0[2]": 1.4V }',
      'wait: 2 ms',
      'expect-pins: { P0.1: high, P0.2: high }',
    ]);
    expect(failure).toBe('test.yaml:6: At 2 ms, expected P0.1 high and P0.2 high, but saw P0.2 low.');
  });

  test.each([
    ['2.03V', true],
    ['1970mV', true],
    ['2.031V', false],
    ['[2V, 2.1V]', true],
    ['[2.001V, 2.1V]', false],
  ])('2 V against %s', (expected, passes) => {
    expect(play(['drive: { P0.1: 2V }', `expect-pins: { P0.1: ${expected} }`]).failure === undefined).toBe(passes);
  });

  test('ends at the tick when two waves first agree', () => {
    // High from 0 to 0.5 ms of each 1 ms, and from 0 to 0.2 ms of each 0.4 ms: low and high together first at 0.5 ms.
    const parts = [clock('P0.0', 'frequency: 1kHz'), clock('P0.1', 'frequency: 2.5kHz')];
    const steps = ['wait: 650us', 'expect-pins: { P0.0: low, P0.1: high, within: 1s }'];
    expect(play(steps, { parts }).lab.now).toBe(toTicks(800e-6));
  });

  test('sees a pulse that lasts one instruction', () => {
    const source = `
      mov reg[PRT0DM2], 0
      M8C_SetBank1
      mov reg[PRT0DM1], 0
      M8C_SetBank0
      mov reg[PRT0DR], 1
      mov reg[PRT0DR], 0
      halt`;
    const rise = play(['expect-pins: { P0.0: high, within: 1s }'], { source });
    const fall = play(['expect-pins: { P0.0: high, within: 1s }', 'expect-pins: { P0.0: low, within: 1s }'], {
      source,
    });
    expect(fall.lab.now - rise.lab.now).toBe(toTicks(8 / 3e6));
  });

  test('finds a moving voltage within two microseconds', () => {
    // The sine reaches half its amplitude after a twelfth of its period.
    const { seconds } = play([
      'drive: { P0.1: { sine: 100Hz, amplitude: 1V, offset: 3V } }',
      'expect-pins: { P0.1: [3.5V, 4V], within: 1s }',
    ]);
    expect(seconds - 0.01 / 12).toBeGreaterThanOrEqual(0);
    expect(seconds - 0.01 / 12).toBeLessThanOrEqual(2e-6);
  });

  test('fails when the time is up', () => {
    const { failure, seconds } = play(['expect-pins: { P0.0: high, within: 30ms }']);
    expect(failure).toContain('expected P0.0 high within 30ms, but saw P0.0 low');
    expect(seconds).toBe(0.03);
  });
});

describe('expect-wave', () => {
  const parts = [clock('P0.0', 'frequency: 1kHz, duty: 25%')];

  test.each([
    ['frequency: 1001Hz', true],
    ['frequency: 1001.1Hz', false],
    ['duty: 25.5%', true],
    ['duty: 24.4%', false],
    ['highTime: 250.2us', true],
    ['highTime: 250.3us', false],
    ['edges: 20', true],
    ['edges: [21, 30]', false],
    ['min: 0V, max: 5V', true],
    ['max: 4.9V', false],
  ])('1 kHz at 25 %% against %s', (keys, passes) => {
    const { failure, seconds } = play([`expect-wave: { signal: P0.0, over: 10ms, ${keys} }`], { parts });
    expect(failure === undefined).toBe(passes);
    expect(seconds).toBe(0.01);
  });

  test('counts every edge of a fast wave without visiting them', () => {
    const parts = [clock('P0.0', 'frequency: 12MHz')];
    const steps = [
      BOOT,
      'expect-wave: { signal: P0.0, over: 100s, edges: 2400000000, min: 0V, max: 5V }',
      'expect-wave: { signal: sysclk, over: 100s, frequency: 24MHz, duty: 50% }',
    ];
    expect(play(steps, { parts, source: 'halt' }).failure).toBeUndefined();
  });

  test('judges an analog pin by its own middle, though its level never changes', () => {
    const steps = [
      'drive: { P0.1: { sine: 1kHz, amplitude: 500mV, offset: 3V } }',
      'expect-wave: { signal: P0.1, over: 20ms, frequency: 1kHz, duty: [49.9%, 50.1%], min: 2.5V, max: 3.5V }',
    ];
    expect(play(steps).failure).toBeUndefined();
  });

  test('says so when there is no whole period', () => {
    expect(play(['expect-wave: { signal: P0.0, over: 1ms, frequency: 1kHz }']).failure).toContain(
      'expected frequency 999 Hz to 1.001 kHz on P0.0 over 1ms, but saw no whole period',
    );
  });
});

describe('serial', () => {
  test('send ends with the last stop bit', () => {
    expect(play(['send: { part: pc, text: abc, gap: 2ms }'], { parts: LINE }).seconds).toBe(0.007);
  });

  test('a wait for bytes ends in the middle of the last stop bit', () => {
    const steps = [
      'wait: 1ms',
      'send: { part: pc, bytes: "01 3e FF 04", wait: false }',
      'expect-serial: { part: far, bytes: "3D-43 ??", within: 1s }',
    ];
    expect(play(steps, { parts: LINE }).lab.now).toBe(toTicks(0.001 + 0.00295));
  });

  test('each match begins after the one before', () => {
    const steps = [
      'wait: 1ms',
      'send: { part: pc, text: "ab ab°" }',
      ...Array(3).fill('expect-serial: { part: far, text: ab }'),
    ];
    expect(play(steps, { parts: LINE }).failure).toMatch(/^test.yaml:8: .*expected "ab" to reach "far", but saw "°"/);
  });
});

describe('I2C and SPI', () => {
  const parts = [
    '{ id: host, type: i2c-master, sda: P2.0, scl: P2.1 }',
    '{ id: rom, type: i2c-memory, sda: P2.0, scl: P2.1, address: 0x18, contents: { 0x05: "01 94" } }',
    '{ id: spi, type: spi-master, sck: P0.0, mosi: P0.1, miso: P0.2, cs: P0.3 }',
    '{ id: ram, type: spi-memory, sck: P0.0, mosi: P0.1, miso: P0.2, cs: P0.3 }',
  ];

  test('transfers that go as expected pass', () => {
    const steps = [
      'i2c: { part: host, address: 0x18, write: "05", read: 2, expect: "01 90-9F" }',
      'i2c: { part: host, address: 0x19, write: "05", ack: false }',
      'expect-written: { part: rom, bytes: "05" }',
      'spi: { part: spi, write: "02 00 10 AB" }',
      'spi: { part: spi, write: "03 00 10 00", expect: "?? ?? ?? AB" }',
      'expect-written: { part: ram, bytes: "AB 03" }',
    ];
    expect(play(steps, { parts }).failure).toBeUndefined();
  });

  test.each([
    ['i2c: { part: host, address: 0x19, read: 1 }', 'expected an acknowledge from address 0x19, but saw none'],
    [
      'i2c: { part: host, address: 0x18, read: 1, ack: false }',
      'expected no acknowledge from address 0x18, but saw one',
    ],
    ['i2c: { part: host, address: 0x18, write: "05", expect: "01 95" }', 'expected to read 01 95, but saw 01 94'],
    ['spi: { part: spi, write: "03 00 00 00", expect: "?? ?? ?? 01" }', 'expected to read ?? ?? ?? 01, but saw'],
    ['expect-written: { part: rom, bytes: "05", within: 1ms }', 'but saw nothing'],
  ])('%s fails', (step, message) => {
    expect(play([step], { parts }).failure).toContain(message);
  });
});

describe('memory', () => {
  test('a wait ends at the instruction that writes the value', () => {
    const { failure, lab } = play(['expect-memory: { ram: 0x10, bytes: "7B", within: 1s }'], {
      source: 'loop: inc [10h]\n jmp loop',
    });
    expect(failure).toBeUndefined();
    expect(lab.chip.cpu.state).toMatchObject({ pc: 2, instructions: 2 * 0x7b - 1 });
  });

  test('a long wait ends within 20 µs of the write', () => {
    // Each turn takes 7 + 9 + 9 + 5 cycles of 3 MHz, so the third byte becomes 2 in turn 131 072.
    const source = 'loop: inc [12h]\n adc [11h], 0\n adc [10h], 0\n jmp loop';
    const { failure, lab } = play(['expect-memory: { ram: 0x10, bytes: "02", within: 2s }'], { source });
    expect(failure).toBeUndefined();
    expect([...lab.chip.cpu.state.ram.subarray(0x10, 0x13)]).toEqual([2, 0, expect.toBeOneOf([0, 1, 2])]);
  });

  test('is written and read in any page, and flash is kept through a reset', () => {
    const steps = [
      BOOT,
      'set-memory: { ram: 0x1F8, bytes: "12 34" }',
      'set-memory: { flash: 0x100, bytes: "AA" }',
      'expect-memory: { ram: 0x1F8, bytes: "12 34" }',
      'reset: power',
      'expect-memory: { flash: 0x100, bytes: "AA 30" }',
      'expect-memory: { ram: 0x1F8, bytes: "12 34" }',
    ];
    expect(play(steps).failure).toMatch(/^test.yaml:10: .*expected 12 34 in RAM at 0x1F8, but saw 00 00/);
  });
});

test.each(['xres', 'power'])('a reset by %s lasts 10 µs, and leaves the chip waiting to boot', (kind) => {
  const { lab, seconds } = play(['wait: 20ms', `reset: ${kind}`]);
  expect(seconds).toBeCloseTo(0.02001, 9);
  expect(lab.chip.cpu.mode).toBe('reset');
});

test('the supply is set at the top and by steps, and parts come and go', () => {
  const { failure, lab } = playText(`
version: 1
vdd: 3.3V
parts: [{ id: up, type: pull-up, pin: P0.0 }]
steps:
  - expect-pins: { P0.0: 3.3V }
  - vdd: 4V
  - expect-pins: { P0.0: 4V }
  - remove-part: up
  - add-part: { id: down, type: pull-down, pin: P0.0 }
  - expect-pins: { P0.0: 0V }
  - temperature: 85`);
  expect(failure).toBeUndefined();
  expect(lab.chip.temperature.value).toBe(85);
});

test.each([
  ['drive: { P5.0: high }', 'The CY8C28445 has no pin "P5.0"'],
  ['expect-pins: { P4.0: low }', 'The CY8C28445 has no pin "P4.0"'],
  ['expect-wave: { signal: DBC00.output, over: 1ms, edges: 0 }', 'The nearest is DBC00.out'],
  ['expect-wave: { signal: VC1, over: 1ms, max: 5V }', 'has no min or max'],
  ['send: { part: nobody, text: a }', 'There is no part "nobody"'],
  ['send: { part: far, text: a }', 'no toChip pin'],
  ['expect-serial: { part: pc, text: a }', 'no fromChip pin'],
  ['expect-lcd: { part: pc, row: 0, text: a }', 'is of type serial, not lcd'],
  ['expect-memory: { ram: 0x3FF, bytes: "00 00" }', 'RAM runs from 0 to 0x3FF'],
  ['set-registers: { PRT0DX: 1 }', 'has no register "PRT0DX"'],
])('%s is bad input, even behind an expectation that fails', (step, message) => {
  const run = () => play(['expect-pins: { P0.0: high }', step], { parts: LINE });
  expect(run).toThrow(/^test.yaml:5: /);
  expect(run).toThrow(message);
});
