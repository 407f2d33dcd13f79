import * as v from 'valibot';
import { ACTION_KEYS, type ActionName } from '../../bench/actions.ts';
import { partId, partSchema } from '../../bench/catalog.ts';
import { pinDriveSchema } from '../../bench/pin-drive.ts';
import { bytes, flag, number, oneOf, pin, quantity, text, time, wholeNumber } from '../../bench/values.ts';
import { parsePin } from '../../chip/catalog/pins.ts';
import { countRange, expectedBytes, expectedCount, expectedQuantity, numberRange } from './expected.ts';
import { quote, unknownKey } from './problems.ts';

export const supplyVoltage = quantity('voltage', 0, 6);
/** Of the die, in degrees Celsius. */
export const temperature = number(-55, 150);

/** How long a `reset` step lasts: the shortest pulse that XRES takes. */
export const RESET_SECONDS = 10e-6;

const part = partId;
const within = v.optional(time);
const address = v.optional(wholeNumber(0, 0xffff));
const byte = wholeNumber(0, 0xff);
const someText = v.pipe(text, v.nonEmpty('Expected some text.'));

/** An object that has exactly one of some keys. */
function choosing<Entries extends v.ObjectEntries>(entries: Entries, ...keys: (keyof Entries & string)[]) {
  return v.pipe(
    v.strictObject(entries),
    v.check(
      (value) => keys.filter((key) => (value as Record<string, unknown>)[key] !== undefined).length === 1,
      `Give exactly one of ${keys.slice(0, -1).join(', ')} and ${keys.at(-1)}.`,
    ),
  );
}

/** With `wait: false` the next step follows at once, while the action goes on. */
function action<Entries extends v.ObjectEntries>(entries: Entries) {
  return v.strictObject({ part, ...entries, wait: v.optional(flag) });
}

type ActionSchemas = { [Name in ActionName]: ReturnType<typeof action<(typeof ACTION_KEYS)[Name]>> };

const ACTIONS = Object.fromEntries(
  Object.entries(ACTION_KEYS).map(([name, keys]) => [name, action(keys)]),
) as ActionSchemas;

const expectedPin = v.union(
  [v.picklist(['low', 'high']), expectedQuantity('voltage')],
  'Expected low, high, a voltage such as 2.5V, or a range: [low, high].',
);

const expectedPins = v.pipe(
  v.objectWithRest({ within }, expectedPin),
  v.rawCheck(({ dataset, addIssue }) => {
    const input = dataset.value as Record<string, unknown> | null;
    if (typeof input !== 'object' || input === null) return;
    const keys = Object.keys(input).filter((key) => key !== 'within');
    if (keys.length === 0) addIssue({ message: 'Name at least one pin.' });
    for (const key of keys.filter((each) => parsePin(each) === undefined)) {
      const message = /^P.?\d/i.test(key)
        ? `Expected a pin such as P1.0, not ${quote(key)}.`
        : unknownKey(key, ['within']);
      addIssue({ message, path: [{ type: 'object', origin: 'key', input, key, value: input[key] }] });
    }
  }),
);

const WAVE_MEASURES = {
  frequency: v.optional(expectedQuantity('frequency')),
  duty: v.optional(expectedQuantity('percent')),
  highTime: v.optional(expectedQuantity('time')),
  edges: v.optional(expectedCount),
  min: v.optional(expectedQuantity('voltage')),
  max: v.optional(expectedQuantity('voltage')),
};

const STEPS = {
  wait: time,
  drive: v.record(pin, pinDriveSchema),
  reset: oneOf('xres', 'power'),
  vdd: supplyVoltage,
  battery: supplyVoltage,
  temperature,

  ...ACTIONS,
  i2c: action({ ...ACTION_KEYS.i2c, expect: v.optional(expectedBytes), ack: v.optional(flag) }),
  spi: action({ ...ACTION_KEYS.spi, expect: v.optional(expectedBytes) }),

  'add-part': partSchema,
  'change-part': v.strictObject({ part, to: partSchema }),
  'remove-part': part,

  'set-memory': choosing({ ram: address, flash: address, bytes }, 'ram', 'flash'),
  'set-registers': v.record(text, byte),
  'set-cpu': v.partial(v.strictObject({ a: byte, x: byte, sp: byte, f: byte, pc: wholeNumber(0, 0xffff) })),

  'expect-pins': expectedPins,
  'expect-wave': v.pipe(
    v.strictObject({ signal: someText, over: time, ...WAVE_MEASURES }),
    v.check(
      (wave) => Object.keys(WAVE_MEASURES).some((key) => key in wave),
      `Give at least one of ${Object.keys(WAVE_MEASURES).join(', ')}.`,
    ),
  ),
  'expect-lcd': choosing(
    {
      part,
      row: wholeNumber(0, 3),
      column: v.optional(wholeNumber(0, 39)),
      text: v.optional(someText),
      hex: v.optional(countRange),
      decimal: v.optional(numberRange),
      within,
    },
    'text',
    'hex',
    'decimal',
  ),
  'expect-display': v.strictObject({ part, text, within }),
  'expect-serial': choosing(
    { part, text: v.optional(someText), bytes: v.optional(expectedBytes), within },
    'text',
    'bytes',
  ),
  'expect-written': v.strictObject({ part, bytes: expectedBytes, within }),
  'expect-memory': choosing({ ram: address, flash: address, bytes: expectedBytes, within }, 'ram', 'flash'),
};

export type StepName = keyof typeof STEPS;
export type StepValues = { [Name in StepName]: v.InferOutput<(typeof STEPS)[Name]> };

/** It has exactly one key. */
export type Step = Partial<StepValues>;

const ONE_KEY = 'A step has one key, such as "- wait: 10ms". Its own keys go in braces, or are indented below it.';

export const stepSchema = v.pipe(
  v.partial(v.strictObject(STEPS, ONE_KEY)),
  v.minEntries(1, ONE_KEY),
  v.maxEntries(1, ONE_KEY),
) as v.GenericSchema<unknown, Step>;
