import * as v from 'valibot';
import { parsePin } from '../chip/catalog/pins.ts';
import { formatQuantity, hex } from '../sim/format.ts';
import { toTicks } from '../sim/time.ts';

/* Values stay as users write them. The schemas here check them, and the readers turn checked text into numbers. */

interface Measure {
  readonly noun: string;
  readonly example: string;
  /** The first with a factor of 1 names the measure in messages. */
  readonly units: Readonly<Record<string, number>>;
}

const MEASURES = {
  time: { noun: 'a time', example: '20ms', units: { s: 1, ms: 1e-3, us: 1e-6, µs: 1e-6, μs: 1e-6, ns: 1e-9 } },
  frequency: { noun: 'a frequency', example: '1kHz', units: { Hz: 1, kHz: 1e3, MHz: 1e6 } },
  voltage: { noun: 'a voltage', example: '2.5V', units: { V: 1, mV: 1e-3 } },
  percent: { noun: 'a percentage', example: '50%', units: { '%': 0.01 } },
  resistance: {
    noun: 'a resistance',
    example: '4.7kohm',
    units: { Ω: 1, kΩ: 1e3, MΩ: 1e6, ohm: 1, kohm: 1e3, Mohm: 1e6 },
  },
  capacitance: { noun: 'a capacitance', example: '10nF', units: { F: 1, uF: 1e-6, µF: 1e-6, nF: 1e-9, pF: 1e-12 } },
} as const satisfies Record<string, Measure>;

type MeasureName = keyof typeof MEASURES;

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const QUANTITY = new RegExp(String.raw`^\s*(${NUMBER})\s*(\S+)\s*$`);
const BYTES = /^\s*(?:[0-9A-Fa-f]{2}\s*)*$/;

/** In seconds, hertz, volts, ohms or farads, or as a fraction of one. NaN if the text is not of that measure. */
export function readQuantity(text: string, measure: MeasureName): number {
  const { units }: Measure = MEASURES[measure];
  const match = QUANTITY.exec(text);
  // Rounding takes out the error of the multiplication, so that 100us is the same number as 0.1ms.
  return match && Object.hasOwn(units, match[2]) ? Number((Number(match[1]) * units[match[2]]).toPrecision(15)) : NaN;
}

export const readTicks = (text: string): number => toTicks(readQuantity(text, 'time'));
export const readHertz = (text: string): number => readQuantity(text, 'frequency');
export const readVolts = (text: string): number => readQuantity(text, 'voltage');

export function readBytes(text: string): number[] {
  return Array.from(text.matchAll(/[0-9a-f]{2}/gi), ([pair]) => parseInt(pair, 16));
}

export function writeBytes(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => hex(byte)).join(' ');
}

function writeLimit(value: number, measure: MeasureName): string {
  return measure === 'percent' ? `${value * 100} %` : formatQuantity(value, Object.keys(MEASURES[measure].units)[0]);
}

function expected(what: string): (issue: v.BaseIssue<unknown>) => string {
  return ({ input }) => `Expected ${what}, not ${JSON.stringify(input)?.slice(0, 40) ?? 'nothing'}.`;
}

export const DECIMAL_COMMA = 'Write decimals with a point, not a comma.';

type TextSchema = v.GenericSchema<string>;

export function quantity(measure: MeasureName, least: number, most: number, what?: string): TextSchema {
  const { noun, example, units } = MEASURES[measure];
  const wanted = expected(what ?? `${noun} with its unit, such as ${example}`);
  const message = (issue: v.BaseIssue<unknown>): string =>
    typeof issue.input === 'string' && /\d,\d/.test(issue.input) ? `${wanted(issue)} ${DECIMAL_COMMA}` : wanted(issue);
  return v.pipe(
    v.string(message),
    v.regex(new RegExp(String.raw`^\s*${NUMBER}\s*(?:${Object.keys(units).join('|')})\s*$`), message),
    v.check(
      (text) => !(readQuantity(text, measure) < least || readQuantity(text, measure) > most),
      expected(`${noun} from ${writeLimit(least, measure)} to ${writeLimit(most, measure)}`),
    ),
  );
}

export function number(least: number, most: number): v.GenericSchema<number> {
  const message = expected(`a number from ${least} to ${most}`);
  return v.pipe(v.number(message), v.minValue(least, message), v.maxValue(most, message));
}

export function wholeNumber(least: number, most: number): v.GenericSchema<number> {
  const message = expected(`a whole number from ${least} to ${most}`);
  return v.pipe(v.number(message), v.integer(message), v.minValue(least, message), v.maxValue(most, message));
}

export function oneOf<const Option extends string | number>(...options: Option[]): v.GenericSchema<Option> {
  return v.picklist(options, expected(`${options.slice(0, -1).join(', ')} or ${options.at(-1)}`));
}

export const flag: v.GenericSchema<boolean> = v.boolean(expected('true or false'));

export const text: TextSchema = v.string(expected('text in quotes'));

export const pin: TextSchema = v.pipe(
  v.string(expected('a pin such as P1.0')),
  v.check((name) => parsePin(name) !== undefined, expected('a pin such as P1.0')),
);

export function pinList(least: number, most: number): v.GenericSchema<string[]> {
  const message = expected(`a list of ${least} to ${most} pins`);
  return v.pipe(v.array(pin, message), v.minLength(least, message), v.maxLength(most, message));
}

export const bytes: TextSchema = v.pipe(
  v.string(expected('hex pairs in quotes, such as "FC 00 7E"')),
  v.regex(BYTES, expected('hex pairs, such as "FC 00 7E"')),
);

export const time = quantity('time', 0, 30 * 86_400);
export const MOST_VOLTS = 100;
export const voltage = quantity('voltage', -MOST_VOLTS, MOST_VOLTS);
export const percent = quantity('percent', 0, 1);
export const resistance = quantity('resistance', 1, 1e9);
export const capacitance = quantity('capacitance', 0, 1);
export const seed = wholeNumber(0, 2 ** 31 - 1);
export const i2cAddress = wholeNumber(0, 0x7f);

/** The checked value, with its defaults filled in. Otherwise throws the first fault, with the key it is at. */
export function checked<Output>(schema: v.GenericSchema<unknown, Output>, value: unknown): Output {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const key = v.getDotPath(issue);
  if (issue.type !== 'strict_object' || key === null) throw new Error(key ? `${key}: ${issue.message}` : issue.message);
  throw new Error(issue.expected === 'never' ? `There is no key "${key}" here.` : `"${key}" is missing.`);
}
