import { expect, test } from 'vitest';
import { BenchRig } from '../bench-rig.ts';

const on = (type, keys) => ({ id: type, type, pin: 'P0.0', ...keys });

test.each([
  ['high', 0.3],
  ['low', 0.7],
])('an active-%s LED follows the duty of 24 MHz without visiting its edges', (active, brightness) => {
  const rig = new BenchRig(on('clock', { frequency: '24MHz', duty: '30%' }), on('led', { active })).run(100);
  expect(rig.view('led').brightness).toBeCloseTo(brightness);
});

test('an LED smooths pulses made by software, and blinks with a slow wave', () => {
  const rig = new BenchRig(on('led'));
  for (let i = 0; i < 200; i++) rig.drive('P0.0', 'high').run(0.00025).drive('P0.0', 'low').run(0.00075);
  expect(rig.view('led').brightness).toBeCloseTo(0.25, 1);
  rig.drive('P0.0', 'open').add(on('clock', { frequency: '1Hz' }));
  expect([0.4, 0.5].map((seconds) => rig.run(seconds).view('led').brightness)).toEqual([1, 0]);
});

test('an LED on a pin that is let go is dark', () => {
  const rig = new BenchRig(on('led')).drive('P0.0', 'high').run(0.1).drive('P0.0', 'open').run(0.1);
  expect(rig.view('led')).toEqual({ brightness: 0, lit: false });
});

test('a multiplexed display shows all its digits at once, without the ghosts', () => {
  const segments = Array.from({ length: 8 }, (_, bit) => `P2.${bit}`);
  const rig = new BenchRig({ id: 'it', type: 'seven-segment', segments, digits: ['P0.0', 'P0.1', 'P0.2'] });
  rig.write({ PRT0DM2: 0, PRT0DM1: 0, PRT0DM0: 7, PRT2DM2: 0, PRT2DM1: 0, PRT2DM0: 0xff });
  for (let turn = 0; turn < 150; turn++) {
    rig.write({ PRT0DR: 7 ^ (1 << (turn % 3)) }).run(20e-6);
    rig.write({ PRT2DR: [0x66, 0x5b | 0x80, 0x07][turn % 3] }).run(0.001);
  }
  expect(rig.view('it').text).toBe('42.7');
  expect(rig.view('it').brightness[0][1]).toBeGreaterThan(0.9);
});

test.each([
  [on('generator', { frequency: '1kHz', amplitude: '1V', offset: '2V' }), 2, 1, 3],
  [on('clock', { frequency: '1MHz', duty: '0.2%' }), 0.01, 0, 5],
])('a voltmeter on %j', (source, ...volts) => {
  const { mean, min, max } = new BenchRig(source, on('voltmeter')).run(0.2).view('voltmeter');
  expect([mean, min, max]).toEqual(volts.map((value) => expect.closeTo(value, 2)));
});
