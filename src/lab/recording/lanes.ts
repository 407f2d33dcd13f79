import { parsePin } from '../../chip/catalog/pins.ts';
import { decoderId, decoderSignals, type DecoderSettings } from './decoders/decoder.ts';
import type { Discovery } from './discovery.ts';
import { pinVoltageId } from './signals.ts';
import type { Source, Sources } from './sources.ts';

/** What the user has chosen to see. It is stored with the lab. */
export interface Probes {
  /** Shown first, in this order, in any spelling. */
  signals: string[];
  /** Ids of lanes that would appear by themselves, but were removed. */
  hidden?: string[];
  /** Set by hand. Each replaces the one that the chip's registers give for the same line. */
  decoders?: DecoderSettings[];
}

/** `chosenAs` has the entries of `signals` that ask for it; none if it was found. */
export type Lane = { readonly id: string; readonly chosenAs: readonly string[] } & (
  | { readonly kind: Source['kind'] }
  | { readonly kind: 'decoder'; readonly settings: DecoderSettings; readonly byHand: boolean }
);

/** The chosen signals, then those found, with each decoder under the line that it reads. */
export function arrangeLanes(
  probes: Probes,
  sources: Sources,
  discovery: Discovery,
  foundDecoders: readonly DecoderSettings[],
): Lane[] {
  const { signals, hidden = [], decoders = [] } = probes;
  const named = signals.map((name) => sources.find(name)?.id);
  // An analog pin stands for its voltage, unless that is asked for or removed under its own name.
  const standsForVoltage = (id: string): boolean =>
    parsePin(id) !== undefined && discovery.isAnalog(id) && ![...named, ...hidden].includes(pinVoltageId(id));
  const chosen = named.map((id) => (id && standsForVoltage(id) ? pinVoltageId(id) : id));
  const ids = new Set([
    ...chosen.flatMap((id) => id ?? []),
    ...discovery.discover().filter((id) => !hidden.includes(id)),
  ]);
  const lanes = [...ids].map((id): Lane => {
    return { id, kind: sources.find(id)!.kind, chosenAs: signals.filter((_, index) => chosen[index] === id) };
  });

  for (const settings of [...decoders, ...foundDecoders]) {
    const id = decoderId(settings);
    const byHand = decoders.includes(settings);
    const line = lanes.findIndex((lane) => lane.id === decoderSignals(settings)[0]);
    if (lanes.some((lane) => lane.id === id) || (!byHand && (line < 0 || hidden.includes(id)))) continue;
    lanes.splice(line < 0 ? 0 : line + 1, 0, { id, kind: 'decoder', chosenAs: [], settings, byHand });
  }
  return lanes;
}
