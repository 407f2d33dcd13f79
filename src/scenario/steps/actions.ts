import { ACTION_KEYS, type Action, type ActionName } from '../../bench/actions.ts';
import { writeBytes } from '../../bench/values.ts';
import { hex } from '../../sim/format.ts';
import { matchesAt, readPattern } from '../schema/expected.ts';
import type { Context, Mismatch, Steps } from './context.ts';

function act(
  type: ActionName,
  { part, wait = true, ...keys }: { part: string; wait?: boolean },
  context: Context,
): void {
  context.pilot.act(part, { type, ...keys } as Action, wait);
}

function compare(expect: string | undefined, read: readonly number[]): Mismatch | void {
  if (expect === undefined) return;
  const pattern = readPattern(expect);
  if (pattern.length === read.length && matchesAt(pattern, read)) return;
  return { expected: `to read ${expect.trim()}`, seen: writeBytes(read) || 'nothing' };
}

function refuseIfUnseen(wait: boolean | undefined, ...expectations: unknown[]): void {
  if (wait === false && expectations.some((value) => value !== undefined))
    throw new Error('With "wait: false" the step ends before there is an answer, so it can expect none.');
}

const PLAIN_ACTIONS = Object.fromEntries(
  (Object.keys(ACTION_KEYS) as ActionName[]).map((type) => [
    type,
    (step: { part: string }, context: Context) => act(type, step, context),
  ]),
) as Record<ActionName, (step: { part: string }, context: Context) => void>;

/** The steps that have a part do something. */
export const ACTIONS: Steps<ActionName> = {
  ...PLAIN_ACTIONS,

  i2c({ expect, ack, ...step }, context) {
    refuseIfUnseen(step.wait, expect, ack);
    const master = context.lab.machine.bench.part(step.part, 'i2c-master');
    if (expect !== undefined) step.read ??= readPattern(expect).length;
    act('i2c', step, context);
    if (master.busy) return;
    const { acknowledged, read, failure } = master.transfers.outcomes.at(-1)!;
    const expected = `${ack === false ? 'no' : 'an'} acknowledge from address 0x${hex(step.address)}`;
    if (failure !== null) return { expected, seen: `that ${failure}` };
    if (acknowledged !== (ack ?? true)) return { expected, seen: acknowledged ? 'one' : 'none' };
    return compare(expect, read);
  },

  spi({ expect, ...step }, context) {
    refuseIfUnseen(step.wait, expect);
    const master = context.lab.machine.bench.part(step.part, 'spi-master');
    if (expect !== undefined && master.config.miso === undefined)
      throw new Error(`"${step.part}" has no miso pin, so it reads nothing.`);
    act('spi', step, context);
    if (!master.busy) return compare(expect, master.transfers.outcomes.at(-1)?.read ?? []);
  },
};
