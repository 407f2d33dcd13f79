import { formatQuantity } from '../../sim/format.ts';
import { isAsWanted, signalsAre, type Wanted } from '../conditions.ts';
import { measure, type Measurement } from '../measure/measure.ts';
import { isWithin, readRange, type ExpectedQuantity, type Measure, type Range } from '../schema/expected.ts';
import { findSource } from '../signals.ts';
import { expectWithin, readSeconds, type Mismatch, type Steps } from './context.ts';

const LEVELS = ['low', 'high'];
const DIGITS = 6;

const FORMATS: Record<Measure, (value: number) => string> = {
  frequency: (hertz) => formatQuantity(hertz, 'Hz', DIGITS),
  time: (seconds) => formatQuantity(seconds, 's', DIGITS),
  percent: (fraction) => `${Number((fraction * 100).toFixed(3))} %`,
  voltage: (volts) => `${Number(volts.toFixed(4))} V`,
};

function rangeText([low, high]: Range, format: (value: number) => string): string {
  return low === high ? format(low) : `${format(low)} to ${format(high)}`;
}

const WAVE_QUANTITIES = {
  frequency: ['frequency', ({ periods }) => periods?.frequency],
  duty: ['percent', ({ periods }) => periods?.duty],
  highTime: ['time', ({ periods }) => periods?.highTime],
  min: ['voltage', ({ extremes }) => extremes?.min],
  max: ['voltage', ({ extremes }) => extremes?.max],
} satisfies Record<string, [Measure, (measurement: Measurement) => number | undefined]>;

function judge(name: string, value: number | undefined, range: Range, format: (value: number) => string): Mismatch[] {
  if (value !== undefined && isWithin(value, range)) return [];
  const seen = value === undefined ? 'no whole period' : `${name} ${format(value)}`;
  return [{ expected: `${name} ${rangeText(range, format)}`, seen }];
}

function joined(mismatches: Mismatch[]): Mismatch {
  const join = (key: keyof Mismatch): string => [...new Set(mismatches.map((each) => each[key]))].join(' and ');
  return { expected: join('expected'), seen: join('seen') };
}

export const SIGNAL_EXPECTATIONS: Steps<'expect-pins' | 'expect-wave'> = {
  'expect-pins'({ within, ...pins }, context) {
    const { chip } = context.lab;
    const wanted = Object.entries<ExpectedQuantity>(pins).map(([name, state]): Wanted & { name: string } => {
      const level = LEVELS.findIndex((word) => word === state);
      return { name, source: findSource(chip, name), state: level >= 0 ? level : readRange(state, 'voltage') };
    });
    const describe = ({ name, source, state }: (typeof wanted)[number]): Mismatch =>
      typeof state === 'number'
        ? { expected: `${name} ${LEVELS[state]}`, seen: `${name} ${LEVELS[source.net!.level]}` }
        : {
            expected: `${name} at ${rangeText(state, FORMATS.voltage)}`,
            seen: `${name} at ${FORMATS.voltage(source.voltage!.volts)}`,
          };
    return expectWithin(context, within, signalsAre(chip, wanted), () => ({
      expected: joined(wanted.map(describe)).expected,
      seen: joined(wanted.filter((each) => !isAsWanted(each)).map(describe)).seen,
    }));
  },

  'expect-wave'({ signal, over, edges, ...quantities }, { pilot }) {
    const source = findSource(pilot.lab.chip, signal);
    if (!source.voltage && (quantities.min ?? quantities.max))
      throw new Error(`${signal} is a logic signal inside the chip, so it has no min or max.`);
    const result = measure(pilot, source, readSeconds(over));
    const mismatches = Object.entries(quantities).flatMap(([name, expected]) => {
      const [kind, pick] = WAVE_QUANTITIES[name as keyof typeof quantities];
      return judge(name, pick(result), readRange(expected, kind), FORMATS[kind]);
    });
    if (edges !== undefined)
      mismatches.push(...judge('edges', result.edges, typeof edges === 'number' ? [edges, edges] : edges, String));
    if (mismatches.length === 0) return;
    const { expected, seen } = joined(mismatches);
    return { expected: `${expected} on ${signal} over ${over.trim()}`, seen };
  },
};
