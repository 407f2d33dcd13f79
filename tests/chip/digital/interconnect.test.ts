import { expect, it } from 'vitest';
import { SYSCLK } from '../../support/rig.ts';
import { pulse, rowZero } from './support.ts';

const square = (block, OU, period) => ({
  [`${block}FN`]: 49,
  [`${block}IN`]: 16,
  [`${block}OU`]: 192 | OU,
  [`${block}DR1`]: period - 1,
  [`${block}DR2`]: period / 2,
  [`${block}CR0`]: 1,
});

it('delays a row input by two rises of SYSCLK, unless it bypasses the synchroniser', () => {
  const rig = rowZero({ RDI0IS: 3, RDI0SYN: 2 }).runTicks(10);
  const [synchronised, direct] = [rig.edges('P0.0'), rig.edges('P0.1')];
  const start = rig.chip.now;
  pulse(rig.drive('P1.0', 'high'), 'P1.1', 'high');
  expect([synchronised[0].time - start, direct[0].time - start]).toEqual([2 * SYSCLK - 10, 0]);
});

it.each(
  [
    '0000',
    '0001',
    '0010',
    '0011',
    '0100',
    '0101',
    '0110',
    '0111',
    '1000',
    '1001',
    '1010',
    '1011',
    '1100',
    '1101',
    '1110',
    '1111',
  ].map((table, code) => [code, table]),
)('gives LUT code %i the table %s', (code, table) => {
  // A is RI0. B is RO1, which a buffer feeds from RI1.
  const rig = rowZero({ RDI0IS: 1, RDI0LT0: code, DBC00FN: 0x22, DBC00IN: 0xd0, DBC00OU: 5, DBC00CR0: 3 });
  const levels = ['low', 'high'];
  expect(levels.flatMap((a) => levels.map((b) => pulse(rig.drive('P1.0', a), 'P1.1', b).level('P0.0'))).join('')).toBe(
    table,
  );
});

it('joins global inputs to outputs and back, shifted on request', () => {
  const rig = rowZero({ RDI0RO0: 0, RDI0RO1: 0 }).write({
    GDI_O_IN: 0x06,
    GDI_O_IN_CR: 0x04,
    GDI_O_OU: 0x80,
    GDI_O_OU_CR: 0x80,
  });
  rig.write({ OSC_GO_EN: 0x01, GDI_E_OU: 0x02, GDI_E_OU_CR: 0x02 });
  expect(['high', 'low'].map((level) => rig.drive('P1.1', level).level('GOO1') + rig.level('GOO2'))).toEqual([2, 0]);
  expect(rig.measure('GIE1', 0.001).hertz).toBeCloseTo(32_768);
});

it('keeps the level of a line that loses its driver, and gives 1 for the broadcast of a missing row', () => {
  const rig = rowZero({ DBC00OU: 4, RDI0IS: 0x30 });
  expect([rig.write({ DBC00OU: 0 }).level('P0.0'), rig.level('P0.1'), rig.level('Row0.bc')]).toEqual([0, 1, 1]);
});

it('averages two lines with RDIxDSM', () => {
  // RO0 is low and RO1 high; block 2 chooses between them.
  const rig = rowZero({ DBC00OU: 4, ...square('DCC02', 0, 40), DCC02DR2: 10, RDI0DSM: 0x21 });
  expect(rig.measure('P0.0', 1e-4).duty).toBeCloseTo(0.25);
});

it('lets one block serve in turn as a PWM and as a transmitter', () => {
  const rig = rowZero(square('DCC02', 4, 24));
  expect(rig.measure('P0.0', 1e-4).hertz).toBeCloseTo(1e6);
  const edges = rig.write({ DCC02CR0: 0, DCC02FN: 0x0d }).edges('P0.0');
  rig.write({ DCC02CR0: 1, DCC02DR1: 0 }).run(1e-4);
  expect(edges[1].time - edges[0].time).toBe(9 * 8 * SYSCLK);
});

it('resolves a fight to 0, and names both drivers', () => {
  const rig = rowZero({ DBC00OU: 4, DCC02FN: 0x0d, DCC02OU: 4 });
  expect([rig.level('P0.0'), rig.warnings]).toEqual([
    0,
    [expect.stringMatching(/DBC00.out and DCC02.out drive Row0.out0/)],
  ]);
});

it.each([
  ['a LUT', { RDI0RI: 0, RDI0SYN: 1, RDI0IS: 1, RDI0LT0: 0x0c, GDI_E_OU: 1 }],
  ['a buffer', { DBC00FN: 0xa2, DBC00IN: 0x80, DBC00OU: 4, DBC00CR0: 3 }],
  ['a KILL', { DBC00FN: 0x21, DBC00IN: 0x15, DBC00OU: 4, DBC00CR1: 4, DBC00DR1: 9, DBC00DR2: 3, DBC00CR0: 0x81 }],
])('survives a loop through %s', (_, registers) => {
  const rig = rowZero({}).write(registers).run(0.01);
  expect(rig.warnings).toEqual([expect.stringContaining('oscillate')]);
});

it.each([0x14, 0x15])('warns of a clock as fast as its synchroniser, with IN = %i', (DBC00IN) => {
  const rig = rowZero({ DBC00FN: 0x21, DBC00IN, DBC00OU: 0x40, DBC00DR1: 51, DBC00CR0: 1 }).run(0.001);
  expect([rig.peek('DBC00DR0'), rig.warnings]).toEqual([51, [expect.stringContaining('too fast to be synchronised')]]);
});

it('shows a patient probe the same edges of a PRS as a prompt one, through changes of its clock', () => {
  const record = (patient) => {
    const rig = rowZero({ DBC00FN: 0x22, DBC00IN: 0x05, DBC00OU: 0x44, OSC_CR1: 0x20, DBC00DR1: 0xb8, DBC00DR2: 1 });
    const net = rig.chip.findNet('P0.0');
    const edges = [];
    net.probe(() => edges.push([rig.chip.now, net.level]), patient);
    const writes = [
      { DBC00CR0: 1 },
      { OSC_CR1: 0x60 },
      { DBC00IN: 0x07 },
      { DBC00OU: 0xc4 },
      { DBC00CR0: 0 },
      { DBC00CR0: 1 },
    ];
    for (const write of writes) rig.write(write).runTicks(1_000_003);
    return edges;
  };
  const prompt = record(false);
  expect([prompt.length > 5000, record(true)]).toEqual([true, prompt]);
});

it('warns of a function that the block lacks', () => {
  expect(rowZero({ DBC00FN: 0x0d, DBC00CR0: 1 }).warnings).toEqual([
    expect.stringContaining('DBC00 is enabled with a function'),
  ]);
});
