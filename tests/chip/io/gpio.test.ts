import { describe, expect, it } from 'vitest';
import { resistorDrive } from '../../../src/sim/drive.ts';
import { Rig } from '../../support/rig.ts';

const mode = (code) => ({ PRT0DM2: code & 4 ? 0xff : 0, PRT0DM1: code & 2 ? 0xff : 0, PRT0DM0: code & 1 ? 0xff : 0 });

describe('drive modes, against 5.6 k to 2.5 V', () => {
  it.each([
    [0, 1.25, 5],
    [1, 0, 5],
    [2, 2.5, 2.5],
    [3, 0, 3.75],
    [4, 2.5, 5],
    [5, 0, 5],
    [6, 2.5, 2.5],
    [7, 0, 2.5],
  ])('mode %i gives %d V for a 0 and %d V for a 1', (code, ...volts) => {
    const rig = new Rig().write(mode(code));
    rig.driver('P0.0').set(resistorDrive(5600, 0.5));
    volts.forEach((expected, data) => {
      expect(rig.write({ PRT0DR: data }).machine.pin('P0.0').volts).toBeCloseTo(expected);
      expect(rig.peek('PRT0DR') & 1).toBe(Number(code !== 6 && expected > 1.5));
    });
  });
});

it('keeps the last voltage on a pin that nothing drives', () => {
  const rig = new Rig().write({ ...mode(1), PRT0DR: 1 }).write({ PRT0DM1: 0xff, PRT0DM0: 0, PRT0DR: 0 });
  expect(rig.level('P0.0')).toBe(1);
});

it('copies the pins into the latch in a read-modify-write', () => {
  const rig = new Rig('or reg[PRT0DR], 2\n halt').write({ ...mode(3), PRT0DR: 1 }).drive('P0.0', 'low');
  expect(rig.runToHalt().drive('P0.0', 'open').peek('PRT0DR')).toBe(2);
});

it('lets the outside win a fight, and warns', () => {
  const rig = new Rig().write(mode(1)).drive('P0.3', 'high');
  expect([rig.level('P0.3'), rig.warnings]).toEqual([1, [expect.stringMatching(/P0\[3\] is driven both ways/)]]);
});

it('warns of a floating input only if the firmware looks at it', () => {
  const warnings = (source) => new Rig(`${source}\n halt`).write(mode(2)).drive('P0.0', 'low').runToHalt().warnings;
  expect(warnings('tst reg[PRT0DR], 1\n mov A, reg[PRT0DR]\n and A, 1\n or reg[PRT0DR], 4')).toEqual([]);
  expect(warnings('mov A, reg[PRT0DR]\n mov [1], A\n tst [1], 4')).toEqual([expect.stringMatching(/pulls P0\[2\]\./)]);
});

describe('the interrupt', () => {
  const watch = (code, pins = 1) =>
    new Rig()
      .drive('P0.0', code === 1 ? 'high' : 'low')
      .drive('P0.1', 'low')
      .write({ ...mode(2), PRT0IC0: code & 1 ? pins : 0, PRT0IC1: code & 2 ? pins : 0, PRT0IE: pins });
  /** Drives the pin, and takes the interrupt if that posted one. */
  const posts = (rig, pin, level) => {
    const posted = rig.drive(pin, level).peek('INT_CLR0') & 0x20;
    rig.write({ INT_VC: 0 });
    return Number(posted !== 0);
  };

  it.each([
    [0, [0, 0, 0]],
    [1, [0, 1, 0]],
    [2, [1, 0, 1]],
  ])('in mode %i follows high, low, high with %j', (code, expected) => {
    const rig = watch(code);
    expect(['high', 'low', 'high'].map((level) => posts(rig, 'P0.0', level))).toEqual(expected);
  });

  it('on change from read is re-armed by a read', () => {
    const rig = watch(3);
    expect([posts(rig, 'P0.0', 'high'), posts(rig, 'P0.0', 'low'), posts(rig, 'P0.0', 'high')]).toEqual([1, 0, 1]);
    rig.read('PRT0DR');
    expect(posts(rig, 'P0.0', 'low')).toBe(1);
  });

  it('is hidden while another pin keeps requesting', () => {
    const rig = watch(2, 3);
    expect([posts(rig, 'P0.0', 'high'), posts(rig, 'P0.1', 'high')]).toEqual([1, 0]);
  });

  it('is not posted by a pulled-up input in the low mode', () => {
    const rig = new Rig().write({ ...mode(3), PRT0DR: 1, PRT0IC0: 1, PRT0IE: 1 });
    expect(rig.run(0.001).peek('INT_CLR0') & 0x20).toBe(0);
  });

  it('follows a steady clock on the pin', () => {
    const rig = new Rig().write({ ...mode(1), OSC_GO_EN: 1, PRT0GS: 1, PRT0IC1: 1, PRT0IE: 1 });
    const request = rig.measure('GPIO', 0.001);
    expect(request.hertz).toBeCloseTo(32_768);
  });
});
