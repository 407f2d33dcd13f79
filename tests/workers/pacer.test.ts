import { expect, test } from 'vitest';
import { toSeconds } from '../../src/sim/time.ts';
import { Pacer } from '../../workers/pacer.ts';

/** A computer that simulates at most `capacity` seconds in a second. */
function computer(capacity: number) {
  const state = { capacity, wallMs: 0, simulated: 0, longestSliceMs: 0, stopAt: Infinity };
  const timers: { at: number; callback: () => void }[] = [];
  const clock = {
    now: () => state.wallMs,
    after: (delay: number, callback: () => void) => void timers.push({ at: state.wallMs + delay + 0.05, callback }),
  };
  const pacer = new Pacer(clock, (ticks) => {
    state.simulated += toSeconds(ticks);
    state.wallMs += (1000 * toSeconds(ticks)) / state.capacity;
    return state.simulated < state.stopAt;
  });
  const pass = (ms: number) => {
    for (const end = state.wallMs + ms; timers.length > 0 && state.wallMs < end;) {
      const { at, callback } = timers.shift()!;
      const began = (state.wallMs = Math.max(state.wallMs, at));
      callback();
      state.longestSliceMs = Math.max(state.longestSliceMs, state.wallMs - began);
    }
  };
  return { state, pacer, pass, timers };
}

test.each([1e-6, 0.01, 1, 10])('keeps to %d times real time', (speed) => {
  const { state, pacer, pass } = computer(50);
  pacer.setSpeed(speed);
  pacer.start();
  pass(2000);
  expect(state.simulated / speed).toBeCloseTo(2, 1);
  expect(pacer.trueSpeed! / speed).toBeCloseTo(1, 1);
});

test('a slow computer shows its true speed, keeps its slices short, and never catches up in a burst', () => {
  const { state, pacer, pass } = computer(0.25);
  pacer.start();
  pass(4000);
  expect(pacer.trueSpeed).toBeCloseTo(0.25, 1);
  expect(state.longestSliceMs).toBeLessThan(10);
  const before = state.simulated;
  state.capacity = 100;
  pass(1000);
  expect(state.simulated - before).toBeLessThan(1.05);
});

test('flat out, a sleeping chip that turns busy holds the worker for less than 30 ms', () => {
  const { state, pacer, pass } = computer(5000);
  pacer.setSpeed(Infinity);
  pacer.start();
  pass(600);
  expect(pacer.trueSpeed).toBeGreaterThan(4500);
  state.capacity = 1;
  pass(1000);
  expect(state.longestSliceMs).toBeLessThan(30);
});

test('a run that ends early pauses, and leaves no timer', () => {
  const { state, pacer, pass, timers } = computer(10);
  state.stopAt = 0.1;
  pacer.start();
  pass(1000);
  expect(pacer.running).toBe(false);
  expect(state.simulated).toBeLessThan(0.111);
  expect(timers).toEqual([]);
});

test('a pause is not made up for, and quick toggling does not double the pace', () => {
  const { state, pacer, pass, timers } = computer(50);
  pacer.start();
  pacer.stop();
  state.wallMs += 5000;
  pacer.start();
  expect(timers).toHaveLength(1);
  pass(1000);
  expect(state.simulated).toBeCloseTo(1, 1);
});

test('a step is not slowed by slow motion', () => {
  const { state, pacer, pass } = computer(50);
  pacer.setSpeed(1e-6);
  pacer.start(1);
  pass(1000);
  expect(state.simulated).toBeCloseTo(1, 1);
});
