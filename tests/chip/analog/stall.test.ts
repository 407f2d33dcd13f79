import { expect, test } from 'vitest';
import { AGND, AnalogRig } from './support.ts';

const WRITE = 'mov reg[ASY_CR], 1\n mov reg[ASD11CR0], 9Fh\n halt';

test('a write with SYNCEN waits for PHI1 of its own column, powered or not', () => {
  const rig = new AnalogRig(WRITE).write({ OSC_CR1: 0xff, CLK_CR0: 0x04 });
  const phi1 = rig.chip.findNet('Column1.PHI1').wave.nextRise(rig.chip.now);
  rig.runTicks(phi1 - 1 - rig.chip.now);
  expect([rig.chip.cpu.mode, rig.peek('ASD11CR0')]).toEqual(['stalled', 0]);
  expect([rig.runTicks(1).chip.cpu.mode, rig.peek('ASD11CR0')]).toEqual(['running', 0x9f]);
});

test('a stall with no clock warns, and ends with a reset', () => {
  const rig = new AnalogRig(WRITE).write({ CLK_CR0: 0x08 }).run(60);
  expect(rig.chip.cpu.mode).toBe('stalled');
  expect(rig.warnings).toEqual([expect.stringContaining('column 1, which has no clock')]);
  rig.machine.apply({ type: 'reset', kind: 'xres' });
  expect(rig.run(0.1).chip.cpu.mode).toBe('halted');
});

test.each([
  [-0.65, 0xaf],
  [-0.02, 0xa0],
  [0.02, 0x80],
  [0.65, 0x8f],
  [1, 0x97],
])('the SAR accelerator takes %f V to %i in six steps', (volts, code) => {
  const rig = new AnalogRig(`mov reg[ASY_CR], 68h\n${'or reg[ASC10CR0], 0\n'.repeat(6)} halt`);
  rig.buffer(AGND + volts).blocks({ ASC10: 'A0 5F 60 00' });
  rig.runToHalt();
  expect([rig.peek('ASC10CR0'), rig.peek('ASY_CR')]).toEqual([code, 0x08]);
});
