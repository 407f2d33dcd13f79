import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AnalogRig } from '../analog/support.ts';

const byte = fc.noBias(fc.integer({ min: 0, max: 255 }));
const event = fc.record({
  register: fc.constantFrom('DBC00DR1', 'DBC00DR2', 'DBC00CR0', 'OSC_CR1', 'DEC_CR0', null, null, null),
  value: byte,
  ticks: fc.noBias(fc.integer({ min: 0, max: 600_000 })),
});
/** What of a random byte each register is given. */
const SHAPES = {
  DBC00CR0: (value) => Number(value > 40),
  OSC_CR1: (value) => value & 0x73,
  DEC_CR0: (value) => value & 0x10,
};

test('a Counter on a bit stream counts the same whether it takes the edges late or on time', () => {
  fc.assert(
    fc.property(byte, byte, fc.array(event, { minLength: 12, maxLength: 12 }), (level, mode, events) => {
      const play = (late) => {
        const rig = new AnalogRig().buffer(1 + level / 85).blocks({ ASC10: '90 00 40 E0' });
        if (!late) rig.chip.findNet('ACMP0').lateEdges = null;
        rig
          .counter('DBC01', 250, 170)
          .write({ DEC_CR1: 0x08, DBC00FN: 0x21 | (mode & 0x98), DBC00IN: 0x45 + (mode & 1) });
        rig.write({ DBC00OU: mode & 0x40, DBC00DR1: 0xff, DBC00CR0: 1 });
        const edges = ['out', 'aux'].map((output) => rig.edges(`DBC00.${output}`));
        const counts = events.map(({ register, value, ticks }) => {
          if (register) rig.write({ [register]: SHAPES[register]?.(value) ?? value });
          return rig.runTicks(ticks).peek('DBC00DR0');
        });
        return { counts, edges };
      };
      expect(play(true)).toEqual(play(false));
    }),
    { seed: 1, endOnFailure: true, numRuns: 40 },
  );
}, 60_000);
