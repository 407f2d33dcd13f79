import type { SwitchedSettings } from '../../../chip/analog/settings.ts';
import type { SwitchedSpec } from '../../../chip/analog/wiring.ts';
import { hertz, volts } from '../words.ts';
import { isReference, ownerOf, ratio, type Meaning, type ReadVolts } from './meaning.ts';

export interface SwitchedBlock {
  readonly spec: SwitchedSpec;
  readonly settings: SwitchedSettings;
  /** Its column's sample rate; 0 without a steady clock. */
  readonly sampleHertz: number;
  /** The net that inverts the sign of its column's type C block. */
  readonly modulator: string | null;
}

const integrates = ({ settings }: SwitchedBlock): boolean => settings.fsw1 && !settings.fsw0;
const outputOf = ({ spec }: SwitchedBlock): string => `${spec.name}.out`;
const aFraction = ({ negative, aCap, fCap }: SwitchedSettings): string =>
  `${aCap === 0 ? '' : negative ? '−' : '+'}${aCap}/${fCap}`;

/** Tells a switched-capacitor block's use from its switches, and from the blocks that it forms a loop with. */
export function explainSwitched(block: SwitchedBlock, all: readonly SwitchedBlock[], read: ReadVolts): Meaning {
  const { a, b, c, aCap, bCap, cCap, fsw1 } = block.settings;
  const typeC = block.spec.type === 'C';
  const partner = all.find(({ spec }) => spec.name === block.spec.partner)!;
  const inputs = [
    // A DAC's A capacitor passes through 0, and its input is no less connected for that.
    ...(aCap > 0 || isReference(a) ? [{ role: 'A', node: a }] : []),
    ...(bCap > 0 ? [{ role: 'B', node: b }] : []),
    ...(cCap > 0 && c !== null ? [{ role: 'C', node: c }] : []),
    ...(typeC && partner.settings.cCap > 0 ? [{ role: 'BQ', node: outputOf(partner) }] : []),
  ];
  const { title, facts } = explainFilter(block, all) ?? explainAlone(block, read);
  const mixing = typeC && block.modulator ? [`sign flipped by ${block.modulator}`] : [];
  return { title, facts: [...facts, ...mixing], inputs, linear: fsw1 };
}

type Words = Pick<Meaning, 'title' | 'facts'>;

function explainAlone(block: SwitchedBlock, read: ReadVolts): Words {
  const { settings } = block;
  const { a, b, aCap, bCap, fCap, reference } = settings;
  const second = bCap > 0 ? [`−${bCap}/${fCap} × ${ownerOf(b)}`] : [];
  if (!settings.fsw1) return { title: 'Comparator', facts: [threshold(settings, read)] };
  if (reference === 'comparator') return { title: 'ΔΣ modulator', facts: [`gain ${aFraction(settings)}`, ...second] };
  if (integrates(block)) return { title: 'Integrator', facts: [`${aFraction(settings)} a sample`, ...second] };
  if (a === 'RefHi') return { title: 'DAC', facts: [aFraction(settings), ...second] };
  const gain = `gain ${ratio(((settings.negative ? -1 : 1) * aCap) / fCap)}`;
  return { title: 'Amplifier', facts: [reference === 'AGND' ? gain : `${gain} from ${reference}`, ...second] };
}

/** The comparator is high while ±A·(a − reference) exceeds B·(b − AGND). */
function threshold({ a, b, aCap, bCap, negative, reference }: SwitchedSettings, read: ReadVolts): string {
  if (reference === 'comparator') return 'with hysteresis';
  const signed = negative ? -aCap : aCap;
  if (bCap > 0 && (isReference(a) || aCap === 0))
    return `high below ${volts(read('AGND') + (signed * (read(a) - read(reference))) / bCap)}`;
  const side = negative ? 'below' : 'above';
  return bCap === 0 ? `high ${side} ${volts(read(reference))}` : `${ownerOf(a)} against ${ownerOf(b)}`;
}

/** Two integrators, the second fed back into the first's B input, make a two-pole filter. */
function explainFilter(block: SwitchedBlock, all: readonly SwitchedBlock[]): Words | undefined {
  const loops = (first: SwitchedBlock, second: SwitchedBlock): boolean =>
    first.spec.type === 'C' &&
    [first, second].every((stage) => integrates(stage) && !stage.settings.autoZero && stage.settings.aCap > 0) &&
    first.settings.bCap > 0 &&
    first.settings.b === outputOf(second) &&
    second.settings.a === outputOf(first) &&
    !second.settings.negative;
  const second = all.find((other) => loops(block, other));
  if (second) {
    const { aCap, bCap, negative } = block.settings;
    return { title: 'Filter integrator', facts: [`gain ${ratio(((negative ? -1 : 1) * aCap) / bCap)}`] };
  }
  const first = all.find((other) => loops(other, block));
  if (!first) return undefined;
  const corner = cornerFraction(first, block);
  const place = first.sampleHertz ? hertz(corner * first.sampleHertz) : `${ratio(corner)} fs`;
  return { title: 'Low-pass filter', facts: [`−3 dB at ${place}`] };
}

/** Where the pair's response has fallen by 3 dB, as a fraction of the sample rate. */
function cornerFraction(first: SwitchedBlock, second: SwitchedBlock): number {
  const g = second.settings.aCap / (first.settings.fCap * second.settings.fCap);
  const feedback = g * first.settings.bCap;
  const direct = first.settings.c === outputOf(second) ? first.settings.cCap : 0;
  const damping = g * (direct + (first.spec.partner === second.spec.name ? second.settings.cCap : 0));
  // The denominator of H(z), times z, on the unit circle.
  const magnitude = (angle: number): number =>
    Math.hypot(feedback + (damping - 2) * (1 - Math.cos(angle)), damping * Math.sin(angle));
  let [low, high] = [0, Math.PI];
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    if (magnitude(middle) < Math.SQRT2 * feedback) low = middle;
    else high = middle;
  }
  return low / (2 * Math.PI);
}
