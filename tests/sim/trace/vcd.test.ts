import { describe, expect, it } from 'vitest';
import { TICKS_PER_SECOND } from '../../../src/sim/time.ts';
import { VcdWriter } from '../../../src/sim/trace/vcd.ts';
import { analog, digital, waveOf } from './support.ts';

/** 384 ticks are exactly 125 ns. */
const UNIT = 384;

function body(signals, from, ...stops) {
  const writer = new VcdWriter(signals, from);
  return [...stops.flatMap((to) => [...writer.changes(to)]), writer.end()].join('').trim().split('\n');
}

describe('a VCD file', () => {
  const signals = [
    { name: 'P1[0]', bits: 1, trace: digital([[0, waveOf(UNIT, 4 * UNIT, UNIT)]]) },
    { name: 'P1[0].v', bits: 'real', trace: analog(3, UNIT, (time) => [NaN, 1.25, NaN][time / UNIT]) },
    { name: 'Interrupts', bits: 8, trace: digital([[2 * UNIT, 0x1c]]) },
  ];

  it('declares wires and reals', () => {
    expect(new VcdWriter(signals, 0).header('chip').split('\n').slice(1)).toEqual([
      '$timescale 1 ps $end',
      '$scope module chip $end',
      '$var wire 1 A P1_0 $end',
      '$var real 64 B P1_0_v $end',
      '$var wire 8 C Interrupts $end',
      '$upscope $end',
      '$enddefinitions $end',
      '',
    ]);
  });

  it('expands waves and merges the signals in order of time, however it is sliced', () => {
    const expected = [
      '#0',
      '0A',
      'bx C',
      '#125000',
      '1A',
      'r1.25 B',
      '#250000',
      '0A',
      'b11100 C',
      '#625000',
      '1A',
      '#687500',
    ];
    const end = 5.5 * UNIT + 1;
    expect(body(signals, 0, end)).toEqual(expected);
    expect(body(signals, 0, 1, UNIT, UNIT + 1, 2 * UNIT, 2 * UNIT, end)).toEqual(expected);
  });

  it('names every tick exactly, even after weeks', () => {
    const from = 2_000_000 * TICKS_PER_SECOND;
    const trace = digital([
      [0, 0],
      [from + 1, 1],
    ]);
    // A tick is 325.52 ps.
    expect(body([{ name: 'a', bits: 1, trace }], from, from + 2)).toEqual([
      '#2000000000000000000',
      '0A',
      '#2000000000000000326',
      '1A',
    ]);
  });

  it('keeps names from becoming keywords, and gives every signal its own code', () => {
    const many = Array.from({ length: 800 }, () => ({ name: 'a $end\n#5', bits: 1, trace: digital([]) }));
    const variables = new VcdWriter(many, 0).header('$end').split('\n').slice(3, 803);
    expect(new Set(variables).size).toBe(800);
    expect(variables.filter((line) => !/^\$var wire 1 [A-Z]+ a__end__5 \$end$/.test(line))).toEqual([]);
  });

  it('comes in small pieces', () => {
    const writer = new VcdWriter([{ name: 'clock', bits: 1, trace: digital([[0, waveOf(0, 2, 1)]]) }], 0);
    const [first] = writer.changes(1e15);
    expect(first.length).toBeLessThan(100_000);
    expect(first).toMatch(/[01]A\n$/);
  });
});
