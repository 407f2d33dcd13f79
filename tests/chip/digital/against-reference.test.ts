/* oxlint-disable vitest/no-standalone-expect -- the methods of Pair run inside the test */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blockName } from '../../../src/chip/catalog/blocks.ts';
import { Rig, SYSCLK } from '../../support/rig.ts';
import { seeded } from '../../support/seeded.ts';
import { ReferenceModel } from './reference/model.ts';
import { randomDesign } from './reference/random-design.ts';

const STEP = SYSCLK / 4;
const STEPS = 1600;

/** The fast model and the plain one, given the same writes at the same times. */
class Pair {
  rig = new Rig('halt', { chip: 'CY8C28452' });
  model = new ReferenceModel();
  names = this.model.blocks.map(({ index }) => blockName(this.rig.chip.part, index));

  constructor(probed) {
    const { rig, model } = this;
    for (let pin = 0; pin < 4; pin++) rig.drive(`P1.${pin}`, 'low');
    rig.write({ PRT1DM2: 0xf0, PRT1GS: 0x0f, GDI_O_OU: 0xf0 }).runTicks(8 * SYSCLK + STEP / 2);
    model.loopBack = 0xf0;
    model.settle();
    const net = (name) => rig.chip.findNet(name);
    this.nets = model.rows.flatMap((row, r) => [
      [net(`Row${r}.bc`), () => row.bc],
      ...['in', 'out', 'lut'].flatMap((kind) =>
        [0, 1, 2, 3].map((n) => [net(`Row${r}.${kind}${n}`), () => row[kind][n]]),
      ),
    ]);
    // Reading an output makes it catch up, so without probes they are left alone, to run for long unattended.
    for (const block of probed ? model.blocks : []) {
      for (const output of ['out', 'aux']) {
        this.nets.push([net(`${this.names[block.index]}.${output}`), () => block[output]]);
        this.nets.at(-1)[0].probe(() => {}, probed === 'patiently');
      }
    }
  }

  advance() {
    this.rig.runTicks(STEP);
    this.model.advance();
  }

  act({ pin, level, block, row, name, value, dividers, vc3Source, clear }) {
    const { rig, model } = this;
    if (pin !== undefined) {
      rig.drive(`P1.${pin}`, level ? 'high' : 'low');
      model.pins[pin] = level;
    } else if (dividers) {
      const vc3 = model.dividers[2].divisor;
      const steps = [
        [{ OSC_CR1: (dividers[0] - 1) * 16 + dividers[1] - 1 }, [dividers[0], dividers[1], vc3], model.vc3Source],
        [{ OSC_CR3: dividers[2] - 1 }, dividers, model.vc3Source],
        [{ OSC_CR4: vc3Source }, dividers, vc3Source],
      ];
      for (const [write, divisors, source] of steps) {
        rig.write(write);
        model.setDividers(divisors, source);
        this.advance();
      }
    } else if (row !== undefined) {
      rig.write({ [`RDI${row}${name}`]: value });
      model.rows[row][name] = value;
    } else if (value !== undefined) {
      rig.write({ [this.names[block] + name]: value });
      model.writeBlock(block, name, value);
    } else if (name) expect(rig.read(this.names[block] + name), name).toBe(model.read(block, name));
    else this.expectSameRegisters();
    if (clear) {
      rig.write({ INT_CLR1: 0 });
      for (const each of model.blocks) each.posted = 0;
    }
    model.settle();
  }

  expectSameNets() {
    const different = this.nets.filter(([net, level]) => net.level !== level()).map(([net]) => net.name);
    if (different.length > 0) expect(different, `at step ${this.model.step}`).toEqual([]);
  }

  expectSameRegisters() {
    const { rig, model, names } = this;
    const table = (peek) => names.flatMap((name, i) => ['DR0', 'DR2', 'CR0'].map((r) => `${name}${r} ${peek(i, r)}`));
    expect(
      table((i, r) => rig.peek(names[i] + r)),
      `at step ${model.step}`,
    ).toEqual(table((i, r) => model.peek(i, r)));
    const posted = model.blocks.reduce((byte, block) => byte | (block.posted << block.index), 0);
    expect(rig.peek('INT_CLR1'), `interrupts at step ${model.step}`).toBe(posted);
  }
}

function compare(seed, probed) {
  const random = seeded(seed);
  const { setUp, action } = randomDesign(random);
  const pair = new Pair(probed);
  const pace = [10, 40, 200][random(3)];
  const script = [
    ...Array.from({ length: 12 }, () => null),
    ...setUp.flatMap((write) => [write, null]),
    { clear: true },
  ];
  for (let step = 0; step < STEPS; step++) {
    pair.advance();
    if (step > 12) pair.expectSameNets();
    const next = step < script.length ? script[step] : random(pace) === 0 && action();
    if (next) pair.act(next);
  }
  pair.expectSameRegisters();
}

it('behaves as a clock-by-clock model does, whatever the routing, the clocks and the writes', () => {
  fc.assert(
    fc.property(fc.noBias(fc.noShrink(fc.nat())), fc.constantFrom(false, 'promptly', 'patiently'), (seed, probed) =>
      compare(seed, probed),
    ),
    { seed: 28, numRuns: 150 },
  );
});
