import { describe, expect, it } from 'vitest';
import { Recording } from '../../../src/lab/recording/recording.ts';
import { findSignal } from '../../../src/lab/recording/signals.ts';
import { toTicks } from '../../../src/sim/time.ts';
import { exampleLab } from './support.ts';

function watch(lab, name, recording = lab.recording) {
  return recording.watch(findSignal(lab.chip, name));
}

function edgesOf({ trace, end }) {
  const edges = [];
  for (let edge = trace.nextEdge(0); edge <= end; edge = trace.nextEdge(edge)) edges.push(edge);
  return edges;
}

function drive(lab, seconds, level) {
  lab.runUntil(toTicks(seconds));
  lab.apply({ type: 'drive', pin: 'P0.0', drive: level });
}

describe('a recording', () => {
  it('puts no probe on the chip until a signal is watched', () => {
    const lab = exampleLab('two-pwms');
    lab.runUntil(toTicks(0.03));
    expect(lab.chip.nets.all.filter((net) => net.probed)).toEqual([]);
    expect(lab.recording.budget.usedBytes).toBe(0);
  });

  it('keeps its future while the lab is in the past, and does not record it twice', () => {
    const names = ['P0.0', 'DBC00.out', 'DBC01.out', 'Interrupts'];
    const [straight, travelled] = [exampleLab('prs-noise'), exampleLab('prs-noise')];
    const [expected, channels] = [straight, travelled].map((lab) => names.map((name) => watch(lab, name)));
    straight.runUntil(toTicks(0.06));
    travelled.runUntil(toTicks(0.05));
    const before = channels.map(edgesOf);
    expect(before[0].length).toBeGreaterThan(100);

    travelled.history.goTo(toTicks(0.03));
    expect(channels.map(edgesOf)).toEqual(before);
    travelled.runUntil(toTicks(0.04));
    expect(travelled.recording.end).toBe(toTicks(0.05));
    travelled.runUntil(toTicks(0.06));
    expect(channels.map(edgesOf)).toEqual(expected.map(edgesOf));
  });

  it('loses its future to a new input in the past', () => {
    const lab = exampleLab('switch-follower');
    const [level, voltage] = [watch(lab, 'P0.0'), watch(lab, 'P0.0.v')];
    drive(lab, 0.03, 'high');
    drive(lab, 0.05, '1V');
    lab.runUntil(toTicks(0.06));
    lab.history.goTo(toTicks(0.04));
    drive(lab, 0.04, 'low');
    expect(lab.recording.end).toBe(toTicks(0.04));
    drive(lab, 0.045, 'high');
    lab.runUntil(toTicks(0.06));
    expect(edgesOf(level)).toEqual([0.03, 0.04, 0.045].map(toTicks));
    expect(voltage.trace.valueAt(toTicks(0.055))).toBeNaN();
  });

  it('stays within its budget on a long run, and keeps the newest data', () => {
    const lab = exampleLab('prs-noise');
    const recording = new Recording(lab.chip, 100_000);
    const { trace } = watch(lab, 'DBC00.out', recording);
    lab.runUntil(toTicks(1));
    expect(recording.budget.usedBytes).toBeLessThanOrEqual(100_000);
    expect(recording.budget.droppedBefore).toBeGreaterThan(0);
    expect(trace.valueAt(lab.now)).toBe(lab.chip.findNet('DBC00.out').level);
  });
});
