import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Pilot } from '../../src/scenario/pilot.ts';
import { readScenario } from '../../src/scenario/read.ts';
import { powerOn, runSteps, setUp } from '../../src/scenario/run.ts';
import { writeScenario } from '../../src/scenario/write.ts';
import { toTicks } from '../../src/sim/time.ts';
import { firmwareFrom } from './support.ts';

const chip = 'CY8C28445';
const PARTS = [
  { id: 'pc', type: 'serial', baud: 115200, toChip: 'P1.6' },
  { id: 'key: "1"', type: 'button', pin: 'P1.4', bounce: '1ms' },
  { id: 'true', type: 'slider', pin: 'P0.1' },
  { id: 'knob', type: 'encoder', a: 'P2.0', b: 'P2.1' },
  { id: 'host', type: 'i2c-master', sda: 'P1.5', scl: 'P1.7' },
];

test('a bench and its inputs read as a person would write them', () => {
  const text = writeScenario({
    firmware: 'lamp.hex',
    chip,
    conditions: { supply: 3.3 },
    probes: ['P1[0]', 'DBC00.out'],
    inputs: [
      {
        time: 0,
        input: { type: 'add-part', part: { id: 'rtc', type: 'i2c-memory', sda: 'P1[5]', scl: 'P1[7]', address: 0x68 } },
      },
      { time: toTicks(0.02), input: { type: 'drive', pin: 'P0[1]', drive: 'high' } },
      { time: toTicks(0.02), input: { type: 'act', id: 'pc', action: { type: 'send', text: 'on\r' } } },
    ],
    until: toTicks(1.52),
  });
  expect(text).toBe(`version: 1
firmware: lamp.hex
chip: CY8C28445
vdd: 3.3V
probes: [ P1.0, DBC00.out ]
parts:
  - { id: rtc, type: i2c-memory, sda: P1.5, scl: P1.7, address: 0x68 }
steps:
  - wait: 20ms
  - drive: { P0.1: high }
  - send: { part: pc, text: "on\\r", wait: false }
  - wait: 1.5s
`);
});

test('conditions and text come back as they were', () => {
  const conditions = { supply: 1.5, battery: true, temperature: -10, iloHertz: 31250.5, crystal: false };
  const title = '# not a comment: "really"\n- nor a step';
  const scenario = readScenario(writeScenario({ chip, title, conditions }), 'saved.yaml');
  expect(scenario).toMatchObject({ chip, title, conditions, parts: [], steps: [] });
});

const act = (id, action) => ({ type: 'act', id, action });
const byte = fc.nat(255);
const anyInput = fc.oneof(
  fc
    .constantFrom('low', 'high', 'open', '1.2V', { sine: '1kHz', amplitude: '1V', offset: '2V' })
    .map((drive) => ({ type: 'drive', pin: 'P0[4]', drive })),
  fc.string({ unit: 'binary', maxLength: 6 }).map((text) => act('pc', { type: 'send', text })),
  fc
    .constantFrom({ type: 'press' }, { type: 'press', for: '2ms' }, { type: 'release' })
    .map((action) => act('key: "1"', action)),
  fc.constantFrom(
    act('true', { type: 'slide', to: '1.5V' }),
    act('knob', { type: 'turn', by: -2 }),
    act('host', { type: 'i2c', address: 4, write: '10', read: 2 }),
    { type: 'change-part', id: 'pc', part: { ...PARTS[0], baud: 9600 } },
    { type: 'supply', volts: 4.75 },
    { type: 'temperature', celsius: 60 },
  ),
  fc.record({ type: fc.constant('register'), id: fc.nat(0x1ff), value: byte }, { noNullPrototype: true }),
  fc.record({ type: fc.constantFrom('ram', 'flash'), address: byte, value: byte }, { noNullPrototype: true }),
  byte.map((value) => ({ type: 'cpu', register: 'a', value })),
);

test('replaying gives the machine the same inputs at the same ticks', () => {
  const firmware = firmwareFrom('halt');
  const gap = fc.oneof(fc.constant(0), fc.nat(toTicks(0.003)), fc.nat(toTicks(0.5)));
  fc.assert(
    fc.property(fc.array(fc.tuple(gap, anyInput), { maxLength: 12 }), (script) => {
      let time = 0;
      const inputs = script.map(([gap, input]) => ({ time: (time += gap), input }));
      const scenario = readScenario(writeScenario({ chip, parts: PARTS, inputs, until: time + 1 }), 'saved.yaml');
      const lab = setUp(scenario, firmware);
      const replayed = [];
      const apply = lab.apply.bind(lab);
      lab.apply = (input) => {
        replayed.push({ time: lab.now, input: input.type === 'drive' ? { ...input, pin: 'P0[4]' } : input });
        apply(input);
      };
      expect(runSteps(scenario, new Pilot(lab))).toBeUndefined();
      expect(replayed).toMatchObject(inputs);
      expect(lab.now).toBe(time + 1);
    }),
    { seed: 7, numRuns: 25 },
  );
});

test('a reset takes its 10 µs out of the wait that follows', () => {
  const inputs = [{ time: toTicks(0.02), input: { type: 'reset', kind: 'xres' } }];
  const { steps } = readScenario(writeScenario({ chip, inputs, until: toTicks(0.021) }), 'saved.yaml');
  expect(steps).toEqual([{ wait: '20ms' }, { reset: 'xres' }, { wait: '990us' }]);
});

test('a long wait is exact to the tick', () => {
  const until = toTicks(1000) + 1;
  const scenario = readScenario(writeScenario({ chip, until }), 'saved.yaml');
  const lab = powerOn(firmwareFrom('halt'));
  runSteps(scenario, new Pilot(lab));
  expect(lab.now).toBe(until);
});
