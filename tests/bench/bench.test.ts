import { expect, test } from 'vitest';
import { PART_TYPES } from '../../src/bench/catalog.ts';
import { withSignal } from '../../src/bench/signals/signal-file.ts';
import { Copier } from '../../src/lab/history/copier.ts';
import { BenchRig } from './bench-rig.ts';

const I2C = { sda: 'P1.5', scl: 'P1.7' };
const SPI = { sck: 'P3.0', mosi: 'P3.1', miso: 'P3.2', cs: 'P3.3' };
const ONE_OF_EACH = [
  { type: 'led', pin: 'P0.0' },
  { type: 'seven-segment', segments: ['P0.0', 'P0.1', 'P0.2', 'P0.3', 'P0.4', 'P0.5', 'P0.6'] },
  { type: 'lcd', port: 2 },
  { type: 'button', pin: 'P0.1', bounce: '2ms' },
  { type: 'switch', pin: 'P0.2', on: true },
  { type: 'encoder', a: 'P0.3', b: 'P0.4' },
  { type: 'clock', pin: 'P0.0', frequency: '30Hz' },
  { type: 'serial', baud: 9600, toChip: 'P4.0', fromChip: 'P4.1' },
  { type: 'wire', from: 'P4.0', to: 'P4.1' },
  { type: 'i2c-master', ...I2C },
  { type: 'i2c-memory', ...I2C, address: 0x50 },
  { type: 'spi-master', ...SPI },
  { type: 'spi-memory', ...SPI },
  { type: 'slider', pin: 'P4.2' },
  { type: 'potentiometer', pin: 'P4.3' },
  { type: 'generator', pin: 'P0.5', shape: 'noise' },
  withSignal({ type: 'recording', pin: 'P0.6', file: 'a.csv' }, Buffer.from('0,0\n0.01,5\n')),
  { type: 'voltmeter', pin: 'P0.5' },
  { type: 'pad', pin: 'P4.4' },
  { type: 'pull-up', pin: 'P4.5' },
  { type: 'pull-down', pin: 'P4.6' },
  { type: 'resistor', pin: 'P4.7', resistance: '1kohm' },
  { type: 'capacitor', pin: 'P4.7', capacitance: '1nF' },
].map((part) => ({ id: part.type, ...part }));

function busyBench() {
  return new BenchRig(...ONE_OF_EACH)
    .run(0.001)
    .act('serial', 'send', { text: 'hello' })
    .act('i2c-master', 'i2c', { address: 0x50, write: '00 11 22', read: 2 })
    .act('spi-master', 'spi', { write: '02 00 00 33' })
    .act('encoder', 'turn', { by: 2, every: '1ms' })
    .act('button', 'press', { for: '1ms' })
    .run(0.0001);
}

test('a checkpoint in the middle of everything gives the same future', () => {
  expect(ONE_OF_EACH.map(({ type }) => type).sort()).toEqual(PART_TYPES.toSorted());
  const rig = busyBench();
  const copier = new Copier(rig.machine);
  const copy = copier.copy();
  const future = () => structuredClone(rig.run(0.006).bench.parts.map((part) => part.view()));
  const first = future();
  for (const { id } of ONE_OF_EACH) rig.machine.apply({ type: 'remove-part', id });
  copier.restore(copy);
  expect(future()).toEqual(first);
  expect(rig.view('serial').received).toBe(5);
});

test('parts that are removed while busy leave nothing behind', () => {
  const rig = busyBench();
  for (const { id } of ONE_OF_EACH) rig.machine.apply({ type: 'remove-part', id });
  const bare = new BenchRig();
  const traces = ({ chip }) => chip.gpio.pins.map((pin) => [pin.drivers.length, pin.net.listened]);
  expect(traces(rig.run(0.01))).toEqual(traces(bare));
});

test('an idle digital part schedules nothing', () => {
  const idle = ONE_OF_EACH.filter(({ type }) => !['clock', 'generator', 'recording', 'voltmeter'].includes(type));
  expect(new BenchRig(...idle).run(0.1).chip.scheduler.nextAt).toBe(new BenchRig().run(0.1).chip.scheduler.nextAt);
});

test('drives a pin to a level, a voltage or a sine, and lets it go', () => {
  const rig = new BenchRig({ id: 'up', type: 'pull-up', pin: 'P0.1' });
  const drive = (value) => rig.machine.apply({ type: 'drive', pin: 'p0_1', drive: value });
  const volts = ['low', '1.25V', 'open', { sine: '1kHz', amplitude: '1V', offset: '2V' }].map((value) => {
    drive(value);
    return rig.volts('P0.1');
  });
  expect(volts).toEqual([0, 1.25, 5, 2]);
  expect(rig.run(250e-6).volts('P0.1')).toBeCloseTo(3, 6);
  // 2 + sin is above 1.5 V for two thirds of the time.
  expect(rig.measure('P0.1', 0.01).duty).toBeCloseTo(2 / 3, 4);
});

test.each([
  [{ type: 'add-part', part: { id: 'a', type: 'led', pin: 'P0.0' } }, 'There is a part "a" already.'],
  [{ type: 'add-part', part: { id: 'b', type: 'lamp' } }, 'Expected one of led, '],
  [{ type: 'add-part', part: { id: 'b', type: 'led' } }, '"pin" is missing.'],
  [{ type: 'add-part', part: { id: 'b', type: 'led', pin: 'P0.0', colour: 'red' } }, 'no key "colour"'],
  [{ type: 'add-part', part: { id: 'b', type: 'lcd', port: 7 } }, 'has no pin "P7[0]"'],
  [{ type: 'add-part', part: { id: 'b', type: 'wire', from: 'P0.0', to: 'P0[0]' } }, 'P0[0] is given twice.'],
  [{ type: 'change-part', id: 'a', part: { id: 'a', type: 'serial', baud: 300 } }, '"fromChip", "toChip" or both'],
  [{ type: 'remove-part', id: 'b' }, 'There is no part "b"'],
  [{ type: 'act', id: 'a', action: { type: 'press' } }, 'does not take "press"'],
  [{ type: 'act', id: 'a', action: { type: 'slide', to: '50%' } }, 'Expected a voltage'],
  [{ type: 'drive', pin: 'P0.0', drive: 'up' }, 'Expected low, high, open'],
])('refuses %j and changes nothing', (input, message) => {
  const rig = new BenchRig({ id: 'a', type: 'slider', pin: 'P0.0', voltage: '3V' });
  const { configs } = rig.bench;
  expect(() => rig.machine.apply(input)).toThrow(message);
  expect(rig.bench.configs).toEqual(configs);
  expect(rig.volts('P0.0')).toBe(3);
});

test('a part that fights a strong pin wins, with a warning', () => {
  const rig = new BenchRig({ id: 's', type: 'switch', pin: 'P0.0', on: true });
  rig.write({ PRT0DM0: 1, PRT0DM1: 0xfe, PRT0DM2: 0xfe });
  expect(rig.level('P0.0')).toBe(1);
  expect(rig.warnings.join()).toContain('the switch part "s"');
});
