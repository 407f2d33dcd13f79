import { describe, expect, test } from 'vitest';
import { toSeconds } from '../../../src/sim/time.ts';
import { AGND, AnalogRig, HALT, countInterrupts } from './support.ts';

describe('references', () => {
  test.each([
    [0, 2.5, 3.8, 1.2],
    [1, 2.2, 3.2, 1.2],
    [2, 2.5, 5, 0],
    [3, 2.6, 3.9, 1.3],
    [4, 2.6, 3.6, 1.6],
    [5, 2.2, 3.5, 0.9],
    [6, 1.3, 2.6, 0],
    [7, 2.08, 4.16, 0],
  ])('REF %i gives AGND %f, RefHi %f and RefLo %f', (code, ...expected) => {
    const rig = new AnalogRig().drive('P2[4]', 2.2).drive('P2[6]', 1);
    rig.write({ ARF_CR: (code << 3) | 7 });
    expect(['AGND', 'RefHi', 'RefLo'].map((name) => rig.volts(name))).toEqual(expected.map((v) => expect.closeTo(v)));
  });

  test('follow Vdd, and clip at it', () => {
    const rig = new AnalogRig();
    rig.machine.apply({ type: 'supply', volts: 3.3 });
    expect(rig.volts('AGND')).toBeCloseTo(1.65);
    expect(rig.write({ ARF_CR: 0x1f }).volts('RefHi')).toBeCloseTo(3.3);
  });
});

describe('an amplifier', () => {
  test.each([
    ['FD 21 20 00', 1.7, 1.7],
    ['7E 21 20 00', 1, 2],
    ['E5 21 20 00', 3.3, 3.25],
    ['0D 21 20 01', 2.52, AGND + 48 * 0.02],
    ['1D 21 20 01', 2.52, AGND + 24 * 0.02],
    ['1D 21 20 00', 3.5, 5],
    ['1D 21 20 00', 1.5, 0],
  ])('set to %s turns %f V into %f V', (bytes, input, output) => {
    const rig = new AnalogRig().drive('P0[1]', input).blocks({ ACC00: bytes });
    expect(rig.volts('ACC00.out')).toBeCloseTo(output, 9);
    expect(rig.chip.analog.blockState('ACC00').clipping).toBe(output === 0 || output === 5);
  });

  test.each(['CY8C28445', 'CY8C29466', 'CY8C27443', 'CY8C24423A'])('reaches its pin on the %s', (chip) => {
    const rig = new AnalogRig(HALT, { chip }).drive('P0[1]', 1).blocks({ ACB00: '7E A1 20 00' });
    expect(rig.volts('P0[3]')).toBe(0);
    expect(rig.write({ ABF_CR0: 0x08 }).volts('P0[3]')).toBeCloseTo(2);
    expect(rig.volts('acb00.OUT')).toBe(rig.volts('ACC00.out'));
  });

  test('gives AGND without power, its own or that of the references', () => {
    const rig = new AnalogRig().buffer(1);
    expect(rig.write({ ARF_CR: 0x04 }).volts('ACC00.out')).toBe(AGND);
    expect(rig.write({ ARF_CR: 0x01 }).volts('ACC00.out')).toBe(1);
    expect(rig.write({ ACC00CR2: 0x20 }).volts('ACC00.out')).toBe(AGND);
  });

  test('inverts its neighbour', () => {
    const rig = new AnalogRig().buffer(2.8).blocks({ ACC01: '3C 23 20 00' });
    expect(rig.volts('ACC01.out')).toBeCloseTo(AGND - 3 * 0.3, 9);
  });

  test('makes an instrumentation pair with it', () => {
    const rig = new AnalogRig().drive('P0[1]', 2.1).drive('P0[0]', 2);
    rig.blocks({ ACC00: '1D 21 20 06', ACC01: '1D 21 20 02' });
    expect(rig.volts('ACC00.out') - rig.volts('ACC01.out')).toBeCloseTo(0.8, 9);
    expect(rig.volts('ABUS0')).toBeCloseTo(2.05, 9);
    rig.drive('P0[1]', 4).drive('P0[0]', 1);
    expect([rig.volts('ACC00.out'), rig.volts('ACC01.out')]).toEqual([5, 0]);
  });

  test('takes feedback from outside, through its buffer and a wire', () => {
    const rig = new AnalogRig().blocks({ ACC00: 'FD B8 20 00' }).write({ ABF_CR0: 0x08 });
    rig.machine.pin('P0[3]').wire(rig.machine.pin('P0[1]'), true);
    expect(rig.run(1e-6).volts('P0[1]')).toBeCloseTo(1.2, 3);
  });

  test.each([
    [0, 1.7],
    [1, 2.5],
    [2, 1.2],
    [3, 3.8],
  ])('puts test mux input %i on the bus', (code, volts) => {
    const rig = new AnalogRig().drive('P0[1]', 1.7).write({ ACC00CR0: 1, ACC00CR1: 9, ACC00CR2: 0x10 | (code << 2) });
    expect(rig.volts('ABUS0')).toBeCloseTo(volts);
  });
});

describe('the column inputs', () => {
  test.each([
    [{ AMX_IN: 0b11100100 }, [1, 2, 5, 6]],
    [{ AMX_IN: 0b11100100, ABF_CR0: 0xc0 }, [1, 1, 6, 6]],
    [{ AMX_IN: 0b11100100, AMUX_CFG1: 0x30 }, [2, 2, 5, 5]],
  ])('with %o are port 0 pins %j', (registers, pins) => {
    const rig = new AnalogRig().write(registers);
    for (let pin = 0; pin < 8; pin++) rig.drive(`P0[${pin}]`, pin / 2);
    const outputs = [0, 1, 2, 3].map((n) => rig.blocks({ [`ACC0${n}`]: 'FD 21 20 00' }).volts(`ACC0${n}.out`));
    expect(outputs).toEqual(pins.map((pin) => pin / 2));
  });
});

describe('a comparator', () => {
  /** Against 5/16 of Vdd. */
  const threshold = () => new AnalogRig().blocks({ ACC00: '4A 61 00 00' });

  test('switches at its tap', () => {
    const rig = threshold();
    expect(rig.drive('P0[1]', 1.56).run(2e-6).peek('CMP_CR0')).toBe(0x00);
    expect(rig.drive('P0[1]', 1.57).run(2e-6).peek('CMP_CR0')).toBe(0x10);
  });

  test.each(['edges', 'probedEdges'])('switches where a sine crosses, as seen by %s', (method) => {
    const rig = threshold().write({ CMP_CR1: 0x10 }).run(1e-6);
    const start = rig.seconds;
    const edges = rig[method]('ACMP0');
    rig.sine('P0[1]', 1000, 1, 1.0625).run(2e-3);
    // sin(x) is a half at one twelfth of the cycle, and at five.
    const times = edges.map(({ time }) => (toSeconds(time) - start) * 12e3);
    expect(times).toEqual([1, 5, 13, 17].map((twelfths) => expect.closeTo(twelfths, 4)));
  });

  test('finds the crossings of two moving voltages, one of them amplified', () => {
    const rig = new AnalogRig().blocks({ ACC01: '7D 21 20 00', ACC00: 'FD 41 00 00' }).write({ CMP_CR1: 0x10 });
    rig.sine('P0[1]', 2000, 1).sine('P0[0]', 1000, 0.5).run(1e-5);
    const start = rig.seconds - 1e-5;
    const edges = rig.edges('ACMP0');
    rig.run(0.9e-3);
    // sin(2x) = sin(x) at a sixth, a half and five sixths of the cycle.
    expect(edges.map(({ time }) => (toSeconds(time) - start) * 6e3)).toEqual(
      [1, 3, 5].map((n) => expect.closeTo(n, 4)),
    );
  });

  test('has hysteresis with its tap on the positive input', () => {
    const rig = new AnalogRig().drive('P0[1]', 0).blocks({ ACC00: '3D 7F 00 00' });
    const outputs = [3.1, 3.2, 1.9, 1.8].map((volts) => rig.drive('P0[1]', volts).run(1e-6).volts('ACC00.out'));
    // The thresholds are AGND plus or minus a quarter of 2.5 V.
    expect(outputs).toEqual([5, 0, 0, 5]);
  });

  test('that undoes itself oscillates and does not hang', () => {
    const rig = new AnalogRig().blocks({ ACC00: 'FD FB 00 00' }).write({ ABF_CR0: 0x08, AMX_IN: 1, CMP_CR1: 0x10 });
    const edges = rig.edges('ACMP0');
    rig.run(10e-6);
    expect(edges.length).toBeGreaterThan(50);
  });

  test('works at low power with everything else off, and wakes the chip', () => {
    const rig = new AnalogRig(countInterrupts(0x08, 'or reg[CPU_SCR0], 8'));
    rig.write({ ARF_CR: 0, ACC00CR0: 0x4a, ACC00CR1: 0x61, ACC00CR3: 0x08, CMP_CR1: 0x10, INT_MSK0: 0x02 });
    rig.sine('P0[1]', 10, 1, 1.0625).run(8e-3);
    expect([rig.chip.cpu.mode, rig.interrupts]).toEqual(['sleeping', 0]);
    expect(rig.run(1e-3).interrupts).toBe(1);
    expect(rig.run(0.3).interrupts).toBe(4);
  });
});
