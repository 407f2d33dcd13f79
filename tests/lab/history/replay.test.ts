import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readScenario } from '../../../src/scenario/read.ts';
import { toTicks } from '../../../src/sim/time.ts';
import { Watcher } from '../../../src/sim/watcher.ts';
import { differences, dump, labFor } from '../support.ts';

const EVERYTHING = readFileSync(new URL('everything.asm', import.meta.url), 'utf8');
const END = toTicks(0.12);

const BENCH = [
  { type: 'add-part', part: { type: 'serial', id: 'terminal', fromChip: 'P1[3]', toChip: 'P2[1]', baud: 57692 } },
  { type: 'drive', pin: 'P0[1]', drive: { sine: '1kHz', amplitude: '2V', offset: '2.5V' } },
];

const byte = fc.nat(255);
const input = fc.oneof(
  fc.record({
    type: fc.constant('drive'),
    pin: fc.constantFrom('P2[2]', 'P0[1]', 'P1[0]'),
    drive: fc.constantFrom('low', 'high', 'open', '1.2V'),
  }),
  fc.record({ type: fc.constant('reset'), kind: fc.constantFrom('xres', 'xres', 'power') }),
  fc.record({ type: fc.constant('supply'), volts: fc.constantFrom(2, 3.3, 5, 5) }),
  fc.record({ type: fc.constant('temperature'), celsius: fc.nat(85) }),
  fc.record({ type: fc.constant('ram'), address: fc.nat(15), value: byte }),
  fc.record({ type: fc.constant('flash'), address: fc.integer({ min: 0x3000, max: 0x3fff }), value: byte }),
  fc.record({
    type: fc.constant('register'),
    id: fc.oneof(fc.nat(0xcf), fc.integer({ min: 0x100, max: 0x1cf })),
    value: byte,
  }),
  fc.constant({ type: 'act', id: 'terminal', action: { type: 'send', text: 'psoc' } }),
  fc.constant({ type: 'add-part', part: { type: 'pull-up', id: 'pull', pin: 'P2[2]' } }),
  fc.constant({ type: 'remove-part', id: 'pull' }),
);
const moment = fc.noBias(fc.nat(END));
const script = fc
  .array(fc.record({ time: moment, input }), { maxLength: 8 })
  .map((list) => list.toSorted((a, b) => a.time - b.time));

/** Runs to that time, with the inputs on the way. Those that the bench refuses are part of the test. */
function play(lab, inputs, end) {
  for (const { time, input } of inputs.filter(({ time }) => time <= end)) {
    lab.runUntil(time);
    try {
      lab.apply(input);
    } catch (error) {
      if (!input.type.endsWith('-part')) throw error;
    }
  }
  lab.runUntil(end);
  return lab;
}

function start(instruments) {
  const lab = labFor(EVERYTHING, instruments);
  for (const input of BENCH) lab.apply(input);
  return lab;
}

/** What can be told from outside. Lazy models hold the same state in different ways, depending on who has looked. */
function observe({ chip, machine }) {
  const { cpu, registers, nets, analog, warnings } = chip;
  return dump({
    time: chip.now,
    cpu: [cpu.mode, cpu.cycles, ...['a', 'x', 'sp', 'f', 'pc', 'ram'].map((name) => cpu.state[name]), cpu.flash.bytes],
    registers: registers.byId.map((register) => register.peek()),
    nets: Object.fromEntries(chip.gpio.pins.map(({ name }) => [name, nets.find(name).level])),
    volts: Object.fromEntries(analog.voltages.map(({ name, volts }) => [name, volts])),
    logs: machine.bench.parts.map((part) => (part.received ?? part.written)?.since(0)),
    displays: machine.bench.parts.map((part) => part.text?.(1)),
    parts: JSON.stringify(machine.bench.configs),
    warnings: JSON.stringify(warnings.list),
  });
}

const expectSame = (lab, unbroken) => expect(differences(observe(lab), observe(unbroken))).toEqual([]);
const withHistory = () => start({ history: { spacingMs: 1 } });

test('the firmware of these tests does use the chip', () => {
  const { chip, machine } = play(start({}), [], END);
  const [wakes, interrupts] = chip.cpu.state.ram;
  expect(
    Math.min(wakes, interrupts, chip.cpu.flash.version, machine.bench.part('terminal', 'serial').received.count),
  ).toBeGreaterThan(0);
});

test('restore and replay equal an unbroken run', () => {
  fc.assert(
    fc.property(script, fc.array(moment, { minLength: 1, maxLength: 3 }), (inputs, visits) => {
      const lab = play(withHistory(), inputs, END);
      for (const time of visits) {
        lab.debugger.goTo(time);
        expectSame(lab, play(start({}), inputs, time));
      }
      lab.runUntil(END + toTicks(0.01));
      expectSame(lab, play(start({}), inputs, lab.now));
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 12), endOnFailure: true },
  );
});

test('a new input in the past starts another future, which can be gone back into as well', () => {
  fc.assert(
    fc.property(script, script, moment, (first, others, fork) => {
      const second = [
        { time: fork, input: { type: 'ram', address: 9, value: 1 } },
        ...others.filter(({ time }) => time > fork),
      ];
      const both = [...first.filter(({ time }) => time <= fork), ...second];
      const lab = play(withHistory(), first, END);
      lab.debugger.goTo(fork);
      expectSame(play(lab, second, END), play(start({}), both, END));
      lab.debugger.goTo(fork / 2);
      lab.debugger.goTo((fork + END) / 2);
      expectSame(lab, play(start({}), both, lab.now));
    }),
    { seed: 2, numRuns: Number(process.env.RUNS ?? 8), endOnFailure: true },
  );
});

const EXAMPLES = readdirSync('public/examples').flatMap((name) => /^(.*)\.yaml$/.exec(name)?.[1] ?? []);

test.each(EXAMPLES)('the example %s, with its bench, has the same past and future after going back', (id) => {
  const read = (ending) => readFileSync(`public/examples/${id}.${ending}`, 'utf8');
  const [lab, unbroken] = [{ history: { spacingMs: 2 } }, {}].map((instruments) => labFor(read('asm'), instruments));
  for (const part of readScenario(read('yaml'), id).parts)
    for (const each of [lab, unbroken]) each.apply({ type: 'add-part', part });
  lab.runUntil(toTicks(0.08));
  lab.debugger.goTo(toTicks(0.0437));
  expectSame(lab, play(unbroken, [], lab.now));
  lab.runUntil(toTicks(0.09));
  expectSame(lab, play(unbroken, [], lab.now));
});

test('breakpoints, watchpoints and the profile change nothing', () => {
  const lab = withHistory();
  lab.debugger.setProfiling(true);
  lab.debugger.setBreakpoints([
    { kind: 'interrupt' },
    { kind: 'watch', space: 'register', address: 0x2b, length: 1, on: 'change' },
    ...['P1[0]', 'P1[3]', 'ACMP0'].map((signal) => ({ kind: 'edge', signal, edge: 'any' })),
  ]);
  const end = toTicks(0.04);
  let stops = 0;
  while (lab.runUntil(end)) stops++;
  expect(stops).toBeGreaterThan(100);
  expectSame(lab, play(start({}), [], end));
});

test('a break on the edge of a comparator is on time, both ways, though the analog system runs lazily', () => {
  const lab = play(withHistory(), [], toTicks(0.02));
  const punctual = play(start({}), [], lab.now);
  const rises = [];
  new Watcher(punctual.chip.scheduler, (level) => level && rises.push(punctual.now)).watch(
    punctual.chip.findNet('ACMP0'),
  );
  punctual.runUntil(END);

  lab.debugger.setBreakpoints([{ kind: 'edge', signal: 'ACMP0', edge: 'rise' }]);
  expect([1, 2, 3].map(() => lab.runUntil(END) && lab.now)).toEqual(rises.slice(0, 3));
  lab.debugger.aimBack();
  while (!lab.debugger.searchOn());
  expect(lab.now).toBe(rises[1]);
});

test('an input that is refused leaves the future as it was', () => {
  const lab = play(withHistory(), [], END);
  lab.debugger.goTo(1000);
  expect(() => lab.apply({ type: 'drive', pin: 'P9[9]', drive: 'low' })).toThrow('P9[9]');
  expect([lab.now, lab.history.end, lab.history.inputs.length]).toEqual([1000, END, BENCH.length]);
});
