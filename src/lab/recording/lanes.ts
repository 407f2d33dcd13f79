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

export type Lane =
  | { readonly id: string; readonly kind: Source['kind']; readonly chosen: boolean }
  | { readonly id: string; readonly kind: 'decoder'; readonly chosen: boolean; readonly settings: DecoderSettings };

/** The chosen signals, then those found, with each decoder under the line that it reads. */
export function arrangeLanes(
  probes: Probes,
  sources: Sources,
  discovery: Discovery,
  foundDecoders: readonly DecoderSettings[],
): Lane[] {
  const { hidden = [], decoders = [] } = probes;
  const named = probes.signals.flatMap((name) => sources.find(name)?.id ?? []);
  // An analog pin stands for its voltage, unless both are asked for.
  const chosen = named.map((id) =>
    parsePin(id) !== undefined && discovery.isAnalog(id) && !named.includes(pinVoltageId(id)) ? pinVoltageId(id) : id,
  );
  const ids = new Set([...chosen, ...discovery.discover().filter((id) => !hidden.includes(id))]);
  const lanes: Lane[] = [...ids].map((id) => ({ id, kind: sources.find(id)!.kind, chosen: chosen.includes(id) }));

  for (const settings of [...decoders, ...foundDecoders]) {
    const id = decoderId(settings);
    const byHand = decoders.includes(settings);
    const line = lanes.findIndex((lane) => lane.id === decoderSignals(settings)[0]);
    if (lanes.some((lane) => lane.id === id) || (!byHand && (line < 0 || hidden.includes(id)))) continue;
    lanes.splice(line < 0 ? 0 : line + 1, 0, { id, kind: 'decoder', chosen: byHand, settings });
  }
  return lanes;
}
