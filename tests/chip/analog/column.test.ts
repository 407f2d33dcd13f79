import { describe, expect, test } from 'vitest';
import { SYSCLK } from '../../support/rig.ts';
import { AGND, AnalogRig, countInterrupts } from './support.ts';

/** Column 0 compares P0[1], and column 1 P0[0], with AGND. */
const comparators = () => new AnalogRig().blocks({ ACC00: 'FD 49 00 00', ACC01: 'FD 49 00 00' });
const phaseOf = (rig, time) => (rig.chip.findNet('Column0.PHI1').wave.levelAt(time) ? 'PHI1' : 'PHI2');

describe('a column clock', () => {
  test.each([
    ['VC1', {}, 1e6],
    ['VC2', { OSC_CR1: 0x54, CLK_CR0: 0x04 }, 2e5],
    ['ACLK0', { CLK_CR0: 0x08, CLK_CR1: 0x05 }, 1e5],
    ['ACLK1 in the upper rows', { CLK_CR0: 0x0c, CLK_CR1: 0x08, CLK_CR2: 0x08 }, 5e4],
    ['SYSCLK', { CLK_CR3: 0x02 }, 6e6],
  ])('is a quarter of %s', (_, registers, hertz) => {
    const rig = new AnalogRig().counter('DBC11', 10).counter('DBC21', 20);
    rig.write({ ...registers, CMP_GO_EN: 0x50 }).run(20e-6);
    expect(rig.measure('GOO1', 200e-6)).toMatchObject({ hertz: expect.closeTo(hertz), duty: expect.closeTo(0.5) });
  });

  test('may be irregular', () => {
    const rig = new AnalogRig().buffer(AGND + 0.32).write({ PRT1GS: 0x01, PRT1DM2: 0xfe, RDI0RI: 0x02 });
    rig.write({ DBC00FN: 0x31, DBC00IN: 0x1c, DBC00DR1: 1, DBC00DR2: 1, DBC00CR0: 1, CLK_CR0: 0x02 });
    rig.blocks({ ASC10: '81 00 00 20' });
    for (let pulse = 0; pulse < 80; pulse++) {
      rig.drive('P1[0]', 'high').run(1e-6 * (1 + (pulse % 7)));
      rig.drive('P1[0]', 'low').run(1e-6);
    }
    expect(rig.volts('ASC10.out')).toBeCloseTo(AGND + 10 * 0.01, 9);
  });

  test('starts again in PHI1 when CLK_CR0 is written', () => {
    const rig = new AnalogRig();
    for (let clocks = 0; clocks < 24; clocks += 5) {
      rig.runTicks(clocks * SYSCLK).write({ CLK_CR0: 0 });
      const high = rig.chip.findNet('Column2.PHI1').wave.nextEdge(rig.chip.now) - rig.chip.now;
      expect([rig.level('Column2.PHI1'), Math.ceil(high / (6 * SYSCLK))]).toEqual([1, 2]);
    }
  });
});

describe('the comparator bus', () => {
  test('passes its latch only in PHI2', () => {
    const rig = comparators().sine('P0[1]', 31_700, 1);
    const edges = rig.edges('ACMP0');
    rig.run(1e-3);
    expect(edges.length).toBeGreaterThan(60);
    expect(new Set(edges.map(({ time }) => phaseOf(rig, time)))).toEqual(new Set(['PHI2']));
  });

  test.each([
    [0x43, 'PHI1'],
    [0xc3, 'PHI2'],
  ])('with CLatch in CR2 = %i changes only in %s', (ACC00CR2, phase) => {
    const rig = comparators().write({ ACC00CR2, CMP_CR1: 0x10 }).sine('P0[1]', 31_700, 1);
    const edges = rig.edges('ACMP0');
    rig.run(1e-3);
    expect(new Set(edges.map(({ time }) => phaseOf(rig, time)))).toEqual(new Set([phase]));
  });

  test('with CLK1X changes at the rises of the undivided clock', () => {
    const rig = comparators().write({ CMP_CR1: 0x01 }).sine('P0[1]', 31_700, 1);
    const edges = rig.edges('ACMP0');
    rig.run(1e-3);
    const { wave } = rig.chip.findNet('VC1');
    expect(edges.filter(({ time }) => wave.nextRise(time - 1) !== time)).toEqual([]);
    expect(new Set(edges.map(({ time }) => phaseOf(rig, time))).size).toBe(2);
  });

  test('has a LUT of its own column and the next', () => {
    const rig = comparators().write({ ALT_CR0: 0x36, ALT_CR1: 0x50 });
    const states = [0, 1, 2, 3].map((inputs) => {
      rig.drive('P0[1]', inputs & 1 ? 3 : 2).drive('P0[0]', inputs & 2 ? 3 : 2);
      return rig.run(2e-6).peek('CMP_CR0') >> 4;
    });
    expect(states).toEqual([0b0000, 0b1001, 0b0011, 0b1010]);
  });

  test('is gated by the block that ICLKS selects', () => {
    const rig = comparators().drive('P0[1]', 3).counter('DBC11', 100, 25).write({ DEC_CR0: 0x18, DEC_CR1: 0x08 });
    expect(rig.run(50e-6).measure('ACMP0', 200e-6)).toMatchObject({ hertz: expect.closeTo(40e3), duty: 0.25 });
  });

  test('posts its interrupt on a rise, masked or not', () => {
    const rig = comparators();
    expect(rig.run(5e-6).posted('Analog0')).toBe(false);
    expect(rig.drive('P0[1]', 3).run(2e-6).peek('INT_CLR0') & 0x06).toBe(0x02);
    expect(rig.write({ INT_CLR0: 0 }).drive('P0[1]', 2).run(2e-6).posted('Analog0')).toBe(false);
  });

  test('interrupts at the end of every PHI2 with AINT', () => {
    const rig = new AnalogRig(countInterrupts(0x08));
    rig.write({ OSC_CR1: 0xff, CLK_CR0: 1, CMP_CR0: 1, INT_MSK0: 2 });
    expect(rig.run(100.5 / 23_437.5).interrupts).toBe(100);
  });
});

test('Bypass joins a bus to its pin, in either direction', () => {
  const rig = new AnalogRig().drive('P0[5]', 0.7).drive('P0[1]', 1).blocks({ ACC00: '7E A1 20 00' });
  rig.write({ ABF_CR0: 0x02 });
  expect([rig.volts('P0[3]'), rig.volts('ABUS1')]).toEqual([2, 0.7]);
});

test('a reset switches everything off, and the pin keeps its voltage', () => {
  const rig = new AnalogRig().drive('P0[1]', 1).blocks({ ACC00: '7E A1 20 00' }).write({ ABF_CR0: 0x08 });
  rig.machine.apply({ type: 'reset', kind: 'xres' });
  rig.drive('P0[1]', 2).run(1e-3);
  expect([rig.volts('ACC00.out'), rig.volts('P0[3]'), rig.machine.pin('P0[3]').analog]).toEqual([AGND, 2, false]);
});
