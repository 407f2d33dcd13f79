import { describe, expect, it } from 'vitest';
import { Rig } from '../../support/rig.ts';

describe('the RTC', () => {
  const time = (rig) => ['RTC_H', 'RTC_M', 'RTC_S'].map((name) => rig.read(name));
  const at = (RTC_H, RTC_M, RTC_S, RTC_CR) => new Rig('or reg[CPU_SCR0], 8').write({ RTC_H, RTC_M, RTC_S, RTC_CR });

  it('counts in BCD, through midnight and in sleep', () => {
    const rig = at(0x23, 0x59, 0x49, 1);
    expect(time(rig.run(1.001))).toEqual([0x23, 0x59, 0x50]);
    expect(time(rig.run(10))).toEqual([0, 0, 0]);
    expect(time(rig.run(10 * 3600 + 61))).toEqual([0x10, 0x01, 0x01]);
  });

  it.each([
    [0, [1, 1, 1, 1]],
    [1, [0, 1, 1, 1]],
    [2, [0, 0, 1, 1]],
    [3, [0, 0, 0, 1]],
  ])('with INT_SEL %i interrupts at a new second, minute, hour and day: %j', (select, expected) => {
    // prettier-ignore
    const eves = [[0, 0, 0], [0, 0, 0x59], [0, 0x59, 0x59], [0x23, 0x59, 0x59]];
    expect(
      eves.map(
        (eve) =>
          at(...eve, 0x21 | (select << 2))
            .run(1.001)
            .peek('INT_CLR3') >> 3,
      ),
    ).toEqual(expected);
  });

  it('holds the minutes and seconds from the read of the hours, with SYNCRD_EN', () => {
    const rig = at(0, 0, 0x59, 3);
    rig.read('RTC_H');
    expect([rig.run(1.001).read('RTC_S'), time(rig)]).toEqual([0x59, [0, 1, 0]]);
  });

  it('can count VC1', () => {
    const rig = new Rig().write({ OSC_CR1: 0xf0, RTC_CR: 0x11 });
    expect(rig.run((5.5 * 32_768) / 1.5e6).read('RTC_S')).toBe(5);
  });
});

describe.each([0, 1])('MAC %i', (n) => {
  const save = (names) => names.map((name, i) => `mov A, reg[${name}]\n mov [${i}], A`).join('\n');
  const sum = [3, 2, 1, 0].map((byte) => `ACC${n}_DR${byte}`);
  const run = (source, names) => new Rig(`${source}\n${save(names)}\n halt`).runToHalt().ram(0, names.length);

  it.each([
    [100, 100, [0x27, 0x10]],
    [-128, -128, [0x40, 0x00]],
    [-1, 2, [0xff, 0xfe]],
  ])('multiplies %i by %i', (x, y, product) => {
    expect(run(`mov reg[MUL${n}_X], ${x}\n mov reg[MUL${n}_Y], ${y}`, [`MUL${n}_DH`, `MUL${n}_DL`])).toEqual(product);
  });

  it('accumulates at each write of MAC_X or MAC_Y, with sign, until cleared', () => {
    // 3 x 5 - 100 x 5 = -485
    const source = `mov reg[MUL${n}_X], 3\n mov reg[MAC${n}_Y], 5\n mov reg[MAC${n}_X], -100`;
    expect(run(source, sum)).toEqual([0xff, 0xff, 0xfe, 0x1b]);
    expect(run(`${source}\n mov reg[MAC${n}_CL1], 9`, sum)).toEqual([0, 0, 0, 0]);
  });
});
