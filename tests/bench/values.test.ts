import { expect, test } from 'vitest';
import { bytes, checked, pin, quantity, readBytes, readQuantity } from '../../src/bench/values.ts';

test.each([
  ['100us', 'time', 1e-4],
  ['2.5 ms', 'time', 0.0025],
  ['3µs', 'time', 3e-6],
  ['1e3ns', 'time', 1e-6],
  ['5.859kHz', 'frequency', 5859],
  ['-30mV', 'voltage', -0.03],
  ['49 %', 'percent', 0.49],
  ['4.7kΩ', 'resistance', 4700],
  ['10pF', 'capacitance', 1e-11],
])('reads %s', (text, measure, value) => {
  expect(readQuantity(text, measure)).toBe(value);
});

test.each(['5', 'ms', '5V', '5 m s', '5MS', '5constructor', ''])('"%s" is no time', (text) => {
  expect(readQuantity(text, 'time')).toBeNaN();
});

test('says what was expected', () => {
  const frequency = quantity('frequency', 10, 5e6);
  expect(() => checked(frequency, 100)).toThrow('Expected a frequency with its unit, such as 1kHz, not 100.');
  expect(() => checked(frequency, '6MHz')).toThrow('Expected a frequency from 10 Hz to 5 MHz, not "6MHz".');
  expect(() => checked(pin, 'P1.8')).toThrow('a pin such as P1.0');
  expect(() => checked(bytes, 'FC 0')).toThrow('hex pairs');
});

test('reads bytes in either case', () => {
  expect(readBytes('FC 00 7e')).toEqual([0xfc, 0, 0x7e]);
});
