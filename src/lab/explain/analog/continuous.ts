import type { ContinuousSettings } from '../../../chip/analog/settings.ts';
import { volts } from '../words.ts';
import { isReference, ownerOf, ratio, type Meaning, type ReadVolts } from './meaning.ts';

/** Tells a continuous-time block's use from where its feedback goes. */
export function explainContinuous(name: string, settings: ContinuousSettings, read: ReadVolts): Meaning {
  const { positive, negative, feedback, top, bottom, tap } = settings;
  const fedBack = top === `${name}.amp`;
  const outside = [
    { role: '+', node: positive },
    { role: '−', node: negative },
    ...(tap < 1 && (positive === feedback || negative === feedback) ? [{ role: 'R', node: bottom }] : []),
  ];
  const inputs = outside.filter(({ node }) => ownerOf(node) !== name);
  if (fedBack && negative === feedback && !settings.lowPowerComparator)
    return { ...explainAmplifier(settings), inputs, linear: true };

  const [onBus] = settings.toAnalogBus.filter((node) => ownerOf(node) !== name);
  if (onBus && !settings.toComparatorBus)
    return {
      title: 'Reference mux',
      facts: [`${onBus} to the bus`],
      inputs: [{ role: 'in', node: onBus }],
      linear: false,
    };

  const along = (end: number): string => volts(read(bottom) + tap * (end - read(bottom)));
  const level = (node: string): string => {
    if (node === `${name}.tap`) return along(read(top));
    return isReference(node) ? `${node}, ${volts(read(node))}` : ownerOf(node);
  };
  const isThreshold = (node: string): boolean => node === feedback || isReference(node);
  const comparator = (...facts: string[]): Meaning => ({ title: 'Comparator', facts, inputs, linear: false });
  if (fedBack && positive === feedback) return comparator(`low above ${along(read('Vdd'))}`, `high below ${along(0)}`);
  if (isThreshold(positive) && !isThreshold(negative)) return comparator(`high below ${level(positive)}`);
  return comparator(`high above ${level(negative)}`);
}

function explainAmplifier(settings: ContinuousSettings): Pick<Meaning, 'title' | 'facts'> {
  const { positive, bottom, tap, gain, instrumentation } = settings;
  if (instrumentation)
    return { title: 'Instrumentation amp', facts: [`gain ${ratio(1 / tap)} with ${ownerOf(bottom)}`] };
  const steady = isReference(positive) ? [`of ${positive}`] : [];
  if (tap === 1) return { title: 'Buffer', facts: ['gain 1', ...steady] };
  if (!gain) return { title: 'Attenuator', facts: [`gain ${ratio(tap)} about ${ownerOf(bottom)}`, ...steady] };
  if (isReference(positive) && !isReference(bottom))
    return { title: 'Inverting amplifier', facts: [`gain ${ratio(1 - 1 / tap)} about ${positive}`] };
  return { title: 'Amplifier', facts: [`gain ${ratio(1 / tap)} about ${ownerOf(bottom)}`, ...steady] };
}
