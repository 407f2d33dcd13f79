/* The part of the benchmark that runs both in Node and in a Chromium worker. */
import { DEFAULT_PART } from '../../src/chip/catalog/parts.ts';
import { Machine } from '../../src/lab/machine.ts';
import { toTicks } from '../../src/sim/time.ts';
import { startAvr } from './avr.ts';

const ROUNDS = 7;
const TURN_MILLISECONDS = 300;

export const BUSY_DRIVES = { 'P0.1': { sine: '10kHz', amplitude: '1V', offset: '2.5V' }, 'P0.0': '3.2V' };

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function startLab(flash, seconds, drives = {}) {
  const machine = new Machine({ part: DEFAULT_PART, flash: Uint8Array.from(flash) });
  for (const [pin, drive] of Object.entries(drives)) machine.apply({ type: 'drive', pin, drive });
  const { chip } = machine;
  return () => {
    const before = chip.cpu.state.instructions;
    chip.runUntil(chip.now + toTicks(seconds));
    if (chip.warnings.list.length > 0) throw new Error(chip.warnings.list[0].message);
    return { instructions: chip.cpu.state.instructions - before, seconds };
  };
}

function takeTurn(runSlice) {
  const total = { instructions: 0, seconds: 0 };
  const start = performance.now();
  while (performance.now() - start < TURN_MILLISECONDS) {
    const { instructions, seconds } = runSlice();
    total.instructions += instructions;
    total.seconds += seconds;
  }
  const wall = (performance.now() - start) / 1000;
  return { instructionsPerSecond: total.instructions / wall, timesRealTime: total.seconds / wall };
}

/** Everyone takes turns, so that a noisy moment falls on all alike. The first round warms up and is left out. */
export function measure(images) {
  const runners = {
    cpu: startLab(images.cpu, 0.01),
    avrCpu: startAvr(false),
    pwm: startLab(images.pwm, 0.01),
    avrPwm: startAvr(true),
    busy: startLab(images.busy, 0.01, BUSY_DRIVES),
    sleep: startLab(images.sleep, 10),
  };
  const rounds = Array.from({ length: ROUNDS + 1 }, () => Object.values(runners).map(takeTurn)).slice(1);
  const medians = (i) =>
    Object.fromEntries(Object.keys(rounds[0][i]).map((key) => [key, median(rounds.map((round) => round[i][key]))]));
  return Object.fromEntries(Object.keys(runners).map((name, i) => [name, medians(i)]));
}
