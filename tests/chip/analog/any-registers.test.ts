import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findPart } from '../../../src/chip/catalog/parts.ts';
import { registersOf } from '../../../src/chip/catalog/registers.ts';
import { Copier } from '../../../src/lab/history/copier.ts';
import { resistorDrive } from '../../../src/sim/drive.ts';
import { toTicks } from '../../../src/sim/time.ts';
import { AnalogRig, HALT } from './support.ts';

const RUNS = Number(process.env.RUNS ?? 6);
const PINS = ['P0[0]', 'P0[1]', 'P0[2]', 'P0[3]', 'P0[4]', 'P0[5]', 'P0[7]', 'P2[1]', 'P2[2]', 'P2[4]', 'P2[6]'];
const GROUPS = /Analog|Type E|Decimators|SAR/;
const OTHERS = ['INT_MSK0', 'INT_CLR0', 'PRT0DM2', 'PRT0IE', 'PRT0IC0', 'GDI_O_IN', 'DBC00DR1', 'DBC01DR2', 'OSC_CR1'];

const byte = fc.noBias(fc.integer({ min: 0, max: 255 }));
const anyOf = (values) => fc.noBias(fc.constantFrom(...values));

/** Every analog register starts with a value of its own, or more often 0 if it is not a block's; then things happen. */
function stories(chip) {
  const registers = registersOf(findPart(chip)).filter(({ group }) => GROUPS.test(group));
  const start = registers.map(({ name, group }) => {
    const zeros = group === 'Analog blocks' ? 1 : group === 'Analog mux buses' ? 12 : 4;
    return [name, fc.oneof({ arbitrary: byte, weight: 4 }, { arbitrary: fc.constant(0), weight: zeros })];
  });
  const names = [...registers.map(({ name }) => name), ...OTHERS];
  const event = fc.record({
    kind: anyOf([...Array(6).fill('write'), 'volts', 'volts', 'sine', 'open', 'load', 'wire', 'supply', 'read']),
    register: anyOf(names),
    pin: anyOf(PINS),
    value: byte,
    ticks: fc.noBias(fc.integer({ min: 0, max: toTicks(30e-6) })),
  });
  return fc.record({
    start: fc.record(Object.fromEntries(start)),
    events: fc.array(event, { minLength: 25, maxLength: 25 }),
  });
}

function apply(rig, { kind, register, pin, value }) {
  const name = register.replace(/^DBC/, rig.chip.part.extendedBlocks ? 'DBC' : 'DBB');
  if (kind === 'write') rig.write({ [name]: value });
  else if (kind === 'read') return [rig.read(name), rig.read('PRT0DR')];
  else if (kind === 'volts') rig.drive(pin, value / 50);
  else if (kind === 'sine') rig.sine(pin, 1000 * (value + 1), 1.5);
  else if (kind === 'open') rig.driver(pin).set(resistorDrive(1000 * (value + 1), value & 1));
  else if (kind === 'load') rig.driver(pin).load(value * 1e-12);
  else if (kind === 'wire') rig.machine.pin(pin).wire(rig.machine.pin(`P0[${2 + (value & 3)}]`), true);
  else rig.machine.apply({ type: 'supply', volts: 4.75 + value / 512 });
  rig.chip.scheduler.settle();
  return [];
}

function look({ chip }) {
  return {
    volts: Object.fromEntries(chip.analog.voltages.map(({ name, volts }) => [name, volts])),
    high: chip.nets.all.filter(({ name, level }) => /^(P0|ACMP|CBUS|GO)/.test(name) && level).map(({ name }) => name),
    registers: chip.registers.byId.map((register) => register.peek()).join(),
  };
}

function begin(chip, { start }) {
  const rig = new AnalogRig(HALT, { chip }).run(1e-5);
  const block = chip.startsWith('CY8C28') ? 'DBC' : 'DBB';
  rig
    .counter(`${block}00`, 3)
    .counter(`${block}01`, 50, 20)
    .write({ [`${block}01FN`]: 0x71 });
  for (const pin of PINS) rig.driver(pin);
  return rig.write({ ...start, ARF_CR: start.ARF_CR | 5 });
}

/** Gives all that was read, and the state after each event. */
function play(rig, events, run = (ticks) => rig.runTicks(ticks)) {
  return events.map((event) => {
    const read = apply(rig, event);
    run(event.ticks);
    return { read, ...(event.value % 4 === 0 || event === events.at(-1) ? look(rig) : {}) };
  });
}

/** Probes everything. Of several reports at one tick, the last stands. */
function record(rig) {
  const traces = {};
  const note = (name, time, value) => {
    const trace = (traces[name] ??= []);
    if (trace.at(-1)?.[0] === time) trace.pop();
    if (trace.at(-1)?.[1] !== value) trace.push([time, value]);
  };
  for (const voltage of rig.chip.analog.voltages)
    voltage.probe((time, volts) => note(`${voltage.name}.v`, time, volts));
  for (const net of rig.chip.nets.all.filter(({ name }) => /^(P0|ACMP|CBUS)/.test(name)))
    net.probe(() => note(net.name, rig.chip.now, net.level));
  return () => Object.fromEntries(Object.entries(traces).map(([name, trace]) => [name, trace.join(' ')]));
}

const CHIPS = ['CY8C28645', 'CY8C28433', 'CY8C29466', 'CY8C24423A'];
const check = (chip, property) =>
  fc.assert(fc.property(stories(chip), property), {
    seed: Number(process.env.SEED ?? 4),
    numRuns: RUNS,
    endOnFailure: true,
  });

test.each(CHIPS)(
  'on the %s, neither slicing nor probes nor inspection change anything',
  { timeout: 120_000 },
  (chip) => {
    check(chip, (story) => {
      const plain = play(begin(chip, story), story.events);
      for (const volts of Object.values(plain.at(-1).volts)) expect(volts).toSatisfy((v) => v >= 0 && v <= 5.3);

      const [probed, sliced] = [begin(chip, story), begin(chip, story)];
      const [whole, pieces] = [record(probed), record(sliced)];
      expect(play(probed, story.events)).toEqual(plain);
      const inSlices = (ticks) => {
        for (let slice = 1; ticks > 0; ticks -= slice, slice = 5 * slice + 3) {
          sliced.runTicks(Math.min(slice, ticks));
          for (const voltage of sliced.chip.analog.voltages) void voltage.volts;
        }
      };
      expect(play(sliced, story.events, inSlices)).toEqual(plain);
      expect(pieces()).toEqual(whole());
    });
  },
);

test.each(CHIPS)('on the %s, a checkpoint leads to the same future', { timeout: 120_000 }, (chip) => {
  check(chip, (story) => {
    const rig = begin(chip, story);
    play(rig, story.events.slice(0, 10));
    const copier = new Copier(rig.machine);
    const checkpoint = copier.copy();
    const future = play(rig, story.events.slice(10));
    record(rig);
    copier.restore(checkpoint);
    expect(play(rig, story.events.slice(10))).toEqual(future);
  });
});
