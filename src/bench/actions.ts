import * as v from 'valibot';
import { bytes, flag, i2cAddress, percent, quantity, text, time, voltage, wholeNumber } from './values.ts';

const MOST_BYTES_READ = 4096;

/** What can be done to a part, with the keys of each action. In a scenario each is a step, with `part` added. */
export const ACTION_KEYS = {
  /** Text goes as UTF-8. */
  send: { text: v.optional(text), bytes: v.optional(bytes), gap: v.optional(v.union([time, v.literal(0)])) },
  i2c: { address: i2cAddress, write: v.optional(bytes), read: v.optional(wholeNumber(0, MOST_BYTES_READ)) },
  spi: { write: bytes },
  /** Without `for`, until `release`. */
  press: { for: v.optional(time) },
  touch: { for: v.optional(time) },
  release: {},
  flip: { on: flag },
  /** Clockwise detents, or anticlockwise if negative, each taking `every`. */
  turn: { by: wholeNumber(-100_000, 100_000), every: v.optional(quantity('time', 1e-6, 60)) },
  slide: { to: v.union([voltage, percent], 'Expected a voltage such as 2.5V, or a position from 0% to 100%.') },
  play: {},
} as const;

export type ActionName = keyof typeof ACTION_KEYS;

type Values<Keys extends v.ObjectEntries> = v.InferOutput<v.StrictObjectSchema<Keys, undefined>>;

export type Action = { [Name in ActionName]: { type: Name } & Values<(typeof ACTION_KEYS)[Name]> }[ActionName];

export type ActionOf<Name extends ActionName> = Extract<Action, { type: Name }>;

export const actionSchema = v.variant(
  'type',
  Object.entries(ACTION_KEYS).map(([type, keys]) => v.strictObject({ type: v.literal(type), ...keys })),
) as v.GenericSchema<unknown, Action>;
