import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PARTS } from '../../src/chip/catalog/parts.ts';
import { bondedPins, pinName } from '../../src/chip/catalog/pins.ts';
import { registersOf } from '../../src/chip/catalog/registers.ts';
import { Machine } from '../../src/lab/machine.ts';
import { toTicks } from '../../src/sim/time.ts';
import { seeded } from '../support/seeded.ts';

const BOOTED = toTicks(0.018);
/** One of each kind of die. */
const DIES = [
  ...new Map(PARTS.map((part) => [JSON.stringify({ ...part, name: 0, siliconId: 0, package: 0 }), part])).values(),
];

/** Random bytes, without the HALT and SSC that would end the run at once. */
function randomFlash(part, random) {
  return Uint8Array.from({ length: part.flashBytes }, () => random(256)).map((byte) =>
    byte % 0x30 === 0 ? 0x62 : byte,
  );
}

/** A program of nothing but writes to random registers, which then starts over. */
function randomWrites(part, random) {
  // Sleep, STOP and the external clock would end the run early.
  const registers = registersOf(part).filter(({ name }) => !['CPU_SCR0', 'OSC_CR2'].includes(name));
  const code = Array.from({ length: 450 }, () => {
    const { id } = registers[random(registers.length)];
    return [...(id > 0xff ? [0x71, 0x10] : [0x70, 0xef]), random(8) ? 0x62 : 0x45, id & 0xff, random(256)];
  });
  const flash = new Uint8Array(part.flashBytes).fill(0x30);
  flash.set([...code.flat(), 0x7d, 0, 0]);
  return flash;
}

function run(part, flash, slice, probed) {
  const machine = new Machine({ part, flash });
  const { chip } = machine;
  const pins = bondedPins(part).map(pinName);
  machine.apply({ type: 'drive', pin: pins[0], drive: { sine: '20kHz', amplitude: '2V', offset: '2.5V' } });
  chip.runUntil(BOOTED);
  for (const net of probed ? chip.nets.all : []) net.probe(() => {}, net.name.endsWith('.out'));
  const peekAll = () => chip.registers.byId.map((register) => register.peek());
  for (const end = BOOTED + toTicks(0.003); chip.now < end;) {
    chip.runUntil(Math.min(chip.now + slice(), end));
    if (probed) peekAll();
  }
  const { a, x, sp, f, pc, instructions, ram } = chip.cpu.state;
  return {
    cpu: { a, x, sp, f, pc, instructions, ram: ram.join() },
    registers: peekAll(),
    volts: pins.map((pin) => machine.pin(pin).volts),
    warnings: chip.warnings.list.map(({ key, time }) => `${key} ${time}`).sort(),
  };
}

describe.each(DIES)('the $name', (part) => {
  it.each([
    ['random flash', randomFlash],
    ['random register writes', randomWrites],
  ])('survives %s, with the same outcome however it is sliced, probed and inspected', (_, make) => {
    const property = fc.property(fc.noBias(fc.noShrink(fc.nat())), (seed) => {
      const random = seeded(seed);
      const flash = make(part, random);
      const whole = run(part, flash, () => Infinity, false);
      expect(whole.volts.every(Number.isFinite)).toBe(true);
      expect(run(part, flash, () => 1 + random(400_000), true)).toEqual(whole);
    });
    fc.assert(property, { seed: part.siliconId, numRuns: 3 });
  });
});
