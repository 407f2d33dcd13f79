import { parsePin } from '../../chip/catalog/pins.ts';
import { decoderId, type DecoderSettings } from '../../lab/recording/decoders/decoder.ts';
import type { Lane } from '../../lab/recording/lanes.ts';
import { select, useSelection, type Selection } from '../lab/selection.ts';
import { useWaveforms } from './section.ts';
import { lanesOf, useAnswers, useView } from './view.ts';

/** The pin whose level or voltage a lane shows. */
export function pinOf({ id }: Lane): string | undefined {
  const name = id.replace(/\.v$/, '');
  return parsePin(name) === undefined ? undefined : name;
}

export function selectLane(lane: Lane): void {
  const pin = pinOf(lane);
  const shared = lane.kind === 'net' || lane.kind === 'voltage';
  select(shared ? { kind: pin ? 'pin' : 'net', name: pin ?? lane.id } : null);
  useView.setState({ lane: lane.id });
}

/** The lane of whatever is selected in any panel. */
function laneOfSelection(lanes: Lane[], selection: Selection | null, clicked: string | null): Lane | undefined {
  const matches = (lane: Lane): boolean =>
    selection
      ? [lane.id, pinOf(lane), lane.id.split('.')[0]].includes(selection.name)
      : lane.id === clicked && lane.kind !== 'net' && lane.kind !== 'voltage';
  return lanes.find((lane) => lane.id === clicked && matches(lane)) ?? lanes.find(matches);
}

export function selectedLane(): Lane | undefined {
  return laneOfSelection(lanesOf(useAnswers.getState()), useSelection.getState(), useView.getState().lane);
}

export function useSelectedLane(): Lane | undefined {
  const clicked = useView((view) => view.lane);
  return laneOfSelection(useAnswers(lanesOf), useSelection(), clicked);
}

export function signalLanes(): Lane[] {
  return lanesOf(useAnswers.getState()).filter(({ kind }) => kind !== 'decoder');
}

export function removeLane(id: string): void {
  const names = [id, ...(signalLanes().find((lane) => lane.id === id)?.chosenAs ?? [])];
  useWaveforms.setState(({ signals, hidden = [], decoders }) => ({
    signals: signals.filter((name) => !names.includes(name)),
    hidden: [...new Set([...hidden, id])],
    decoders: decoders?.filter((settings) => decoderId(settings) !== id),
  }));
}

/** Puts a lane where another is. From then on, all the lanes keep their order. */
export function moveLane(id: string, targetId: string | undefined): void {
  const ids = signalLanes().map((lane) => lane.id);
  const target = ids.indexOf(targetId ?? '');
  if (target < 0 || !ids.includes(id)) return;
  useWaveforms.setState({ signals: ids.filter((other) => other !== id).toSpliced(target, 0, id) });
}

export function nudgeLane(id: string, by: 1 | -1): void {
  const lanes = signalLanes();
  moveLane(id, lanes[lanes.findIndex((lane) => lane.id === id) + by]?.id);
}

/** `replaced` is the id of the lane whose settings these take the place of. */
export function setDecoder(settings: DecoderSettings, replaced?: string): void {
  const stale = [decoderId(settings), replaced];
  useWaveforms.setState(({ decoders = [] }) => ({
    decoders: [...decoders.filter((other) => !stale.includes(decoderId(other))), settings],
  }));
}

/** Lets a decoder take its settings from the chip again. */
export function unsetDecoder(id: string): void {
  useWaveforms.setState(({ decoders, hidden }) => ({
    decoders: decoders?.filter((settings) => decoderId(settings) !== id),
    hidden: hidden?.filter((other) => other !== id),
  }));
}
