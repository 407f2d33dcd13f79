import { expect, test } from 'vitest';
import { toTicks } from '../../../src/sim/time.ts';
import { BenchRig } from '../bench-rig.ts';

const on = (type, keys) => new BenchRig({ id: 'it', type, pin: 'P0.0', ...keys });

test.each([
  ['ground', [1, 0, 1]],
  ['vdd', [0, 1, 0]],
])('a button to %s, pressed for a time', (to, levels) => {
  const rig = on('button', { to });
  expect([rig.level('P0.0'), ...rig.act('it', 'press', { for: '5ms' }).levelsAt('P0.0', [0.0049, 0.005])]).toEqual(
    levels,
  );
});

test('a button bounces as its seed says, within its bounce time', () => {
  const bounce = (seed) => {
    const rig = on('button', { bounce: '2ms', seed });
    const [edges, start] = [rig.edges('P0.0'), rig.chip.now];
    expect(rig.act('it', 'press').run(0.01).level('P0.0')).toBe(0);
    return edges.map(({ time }) => time - start);
  };
  expect(bounce(1).length).toBeGreaterThan(2);
  expect(bounce(1).at(-1)).toBeLessThanOrEqual(toTicks(0.002));
  expect(bounce(1)).toEqual(bounce(1));
  expect(bounce(1)).not.toEqual(bounce(2));
});

test('a switch and a slider keep their positions in their configurations', () => {
  const rig = on('switch').add({ id: 'v', type: 'slider', pin: 'P0.1' });
  rig.act('it', 'flip', { on: true }).act('v', 'slide', { to: '700mV' });
  expect([rig.volts('P0.0'), rig.volts('P0.1')]).toEqual([5, 0.7]);
  expect(rig.bench.configs).toMatchObject([{ on: true }, { voltage: '700mV' }]);
});

test('a potentiometer follows Vdd, and sags under a load', () => {
  const rig = on('potentiometer').act('it', 'slide', { to: '20%' });
  rig.machine.apply({ type: 'supply', volts: 3.3 });
  expect(rig.volts('P0.0')).toBeCloseTo(0.66);
  rig.add({ id: 'load', type: 'resistor', pin: 'P0.0', resistance: '2kohm' });
  expect(rig.volts('P0.0')).toBeCloseTo((3.3 * 1000) / (8000 + 1000), 3);
});

test('a finger adds to a pad', () => {
  const rig = on('pad', { finger: '1pF' }).add({ id: 'c', type: 'capacitor', pin: 'P0.0', capacitance: '5pF' });
  const picofarads = () => rig.machine.pin('P0.0').drivers.reduce((sum, { farads }) => sum + farads * 1e12, 0);
  rig.act('it', 'touch');
  expect(picofarads()).toBeCloseTo(16);
  rig.act('it', 'release');
  expect(picofarads()).toBeCloseTo(15);
});

test.each([
  [2, '00110011', '10011001'],
  [-1, '1001', '0011'],
])('an encoder turned by %i', (by, a, b) => {
  const times = Array.from(a, (_, quarter) => (quarter + 0.5) * 0.001);
  const turned = () =>
    new BenchRig({ id: 'it', type: 'encoder', a: 'P0.0', b: 'P0.1' }).act('it', 'turn', { by, every: '4ms' });
  expect(['P0.0', 'P0.1'].map((pin) => turned().levelsAt(pin, times).join(''))).toEqual([a, b]);
  expect(turned().finish('it')).toBeCloseTo(Math.abs(by) * 0.004, 9);
});

test('a clock reaches another pin through a wire, until that is removed', () => {
  const rig = on('clock', { frequency: '32.768kHz', duty: '20%' });
  const { hertz, duty } = rig.add({ id: 'w', type: 'wire', from: 'P0.0', to: 'P1.4' }).measure('P1.4', 0.01);
  expect([hertz / 32768, duty]).toEqual([expect.closeTo(1, 6), expect.closeTo(0.2, 4)]);
  rig.machine.apply({ type: 'remove-part', id: 'w' });
  expect(rig.chip.findNet('P1.4').wave).toBeNull();
});

test('a resistor through an open-drain pin pulls only while that pin is low', () => {
  const rig = on('resistor', { resistance: '4.7kohm', through: 'P1.5' }).add({
    id: 'up',
    type: 'pull-up',
    pin: 'P0.0',
  });
  expect(['low', 'open'].map((level) => rig.drive('P1.5', level).volts('P0.0'))).toEqual([2.5, 5]);
});
