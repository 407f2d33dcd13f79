import { expect, test } from 'vitest';
import { resistorDrive } from '../../src/sim/drive.ts';
import { AnalogRig } from '../chip/analog/support.ts';

const whileAnalog = (rig, name) => {
  const values = [];
  rig.chip.analog.analogPins.find((pin) => pin.name === name).probe((_, volts) => values.push(volts));
  return values;
};

test('a pin is analog while a voltage, a divider or a buffer has it, and is otherwise reported as NaN once', () => {
  const rig = new AnalogRig();
  const values = whileAnalog(rig, 'P0[3]');
  rig.drive('P0[3]', 'high').drive('P0[3]', 'low').drive('P0[3]', 0).drive('P0[3]', 'open');
  rig.driver('P0[3]').set(resistorDrive(1000, 1));
  rig.machine.pin('P0[3]').attach('a second resistor').set(resistorDrive(1000, 0));
  rig.drive('P0[1]', 1).blocks({ ACC00: '7E A1 20 00' }).write({ ABF_CR0: 0x08 }).drive('P0[1]', 2).run(1e-6);
  expect(values).toEqual([NaN, 0, NaN, 2.5, 2, 4]);
});

test('a sine is drawn with its peaks, and with the same samples however the run is sliced', () => {
  const [whole, sliced] = [1, 37].map((slices) => {
    const rig = new AnalogRig().sine('P2[7]', 1000, 1);
    const samples = rig.trace('P2[7]');
    for (let i = 0; i < slices; i++) rig.runTicks((37 * 100_000) / slices);
    return samples;
  });
  expect(sliced).toEqual(whole);
  expect(Math.max(...whole.map(({ volts }) => volts))).toBeCloseTo(3.5, 9);
  expect(whole.length).toBeGreaterThan(48);
});

test('a logic wave on a pin is a square wave to a probe and to an amplifier, but is not analog', () => {
  const rig = new AnalogRig().buffer().drive('P0[1]', 'open').counter('DBC00', 40, 10);
  rig.write({ DBC00OU: 0x45, RDI0LT0: 0x30, RDI0RO0: 0x10, PRT0GS: 0x02, PRT0DM0: 0x02, PRT0DM1: 0xfd, PRT0DM2: 0xfd });
  rig.run(50e-6);
  const [values, atPin, atOutput] = [whileAnalog(rig, 'P0[1]'), rig.trace('P0[1]'), rig.trace('ACC00.out')];
  rig.run(100e-6);
  expect(atPin).toHaveLength(21);
  expect(atOutput).toEqual(atPin);
  expect(values).toEqual([NaN]);
});
