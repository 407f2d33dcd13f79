import { Budget } from '../../../src/sim/trace/budget.ts';
import { AnalogTrace } from '../../../src/sim/trace/analog-trace.ts';
import { DigitalTrace } from '../../../src/sim/trace/digital-trace.ts';
import { Timebase, Wave } from '../../../src/sim/wave.ts';

/** A wave whose steps are ticks. */
export function waveOf(origin, period, high) {
  return new Wave(new Timebase(0, 0, 1), origin, period, high);
}

/** From `[time, level or wave]` pairs. */
export function digital(entries, budget = new Budget(Infinity)) {
  const trace = new DigitalTrace(budget);
  for (const [time, state] of entries) {
    if (state instanceof Wave) trace.appendWave(time, state);
    else trace.append(time, state);
  }
  return trace;
}

/** A rectangular wave, recorded edge by edge. It starts low, and first rises at `period`. */
export function pulses(count, period, high, budget = new Budget(Infinity)) {
  const trace = digital([[0, 0]], budget);
  for (let i = 1; i <= count; i++) {
    trace.append(i * period, 1);
    trace.append(i * period + high, 0);
  }
  return trace;
}

/** `voltsAt` is sampled every `step` ticks. */
export function analog(count, step, voltsAt) {
  const trace = new AnalogTrace(new Budget(Infinity));
  for (let i = 0; i < count; i++) trace.append(i * step, voltsAt(i * step));
  return trace;
}
