import type { Log } from '../../bench/log.ts';
import { readQuantity } from '../../bench/values.ts';
import type { Lab } from '../../lab/lab.ts';
import type { Condition } from '../conditions.ts';
import type { Pilot } from '../pilot.ts';
import type { StepName, StepValues } from '../schema/steps.ts';

/** What the steps of one run share. */
export interface Context {
  readonly lab: Lab;
  readonly pilot: Pilot;
  /** For each stream of bytes, where the last match in it ended. */
  readonly matched: Map<Log, number>;
}

/** An expectation that did not hold. Each text completes a sentence: "expected ..., but saw ...". */
export interface Mismatch {
  expected: string;
  seen: string;
}

/** A step throws if it makes no sense on this chip and bench. */
export type Steps<Name extends StepName> = {
  [Each in Name]: (value: StepValues[Each], context: Context) => Mismatch | void;
};

export function readSeconds(time: string): number {
  return readQuantity(time, 'time');
}

export function expectWithin(
  { pilot }: Context,
  within: string | undefined,
  condition: Condition,
  describe: () => Mismatch,
): Mismatch | void {
  if (pilot.until(condition, within === undefined ? 0 : readSeconds(within))) return;
  const { expected, seen } = describe();
  return { expected: within === undefined ? expected : `${expected} within ${within.trim()}`, seen };
}
