import { duration } from '../../lab/explain/words.ts';
import type { Lane } from '../../lab/recording/lanes.ts';
import { goToCause, goToTime } from '../debug/actions.ts';
import { download } from '../lab/download.ts';
import { notify } from '../lab/notices.ts';
import { useLab } from '../lab/store.ts';
import { worker } from '../lab/worker.ts';
import { pinOf, selectedLane, signalLanes } from './lane-actions.ts';
import { hold, lanesOf, reveal, shownRange, useAnswers, useView } from './view.ts';

/** Shows the cursors, and holds the view so that they stay in it. */
function showCursors(): readonly [number, number] {
  hold();
  const { from, span } = shownRange();
  const recorded = Math.min(span, (useAnswers.getState().frame?.end ?? 0) - from);
  const fresh = [Math.round(from + recorded / 3), Math.round(from + (2 * recorded) / 3)] as const;
  const { cursors } = useView.getState();
  if (cursors) return cursors;
  useView.setState({ cursors: fresh, cursor: 0 });
  return fresh;
}

export function toggleCursors(): void {
  if (useView.getState().cursors) useView.setState({ cursors: null });
  else showCursors();
}

export function placeCursor(cursor: 0 | 1, time: number): void {
  const [a, b] = showCursors();
  const tick = Math.max(Math.round(time), 0);
  useView.setState({ cursor, cursors: cursor === 0 ? [tick, b] : [a, tick] });
}

/** Makes it the cursor that keys and buttons move, and fetches it if it is out of view. */
export function pickCursor(cursor: 0 | 1): void {
  const time = showCursors()[cursor];
  const { from, span } = shownRange();
  placeCursor(cursor, time < from || time > from + span ? from + span / 2 : time);
}

function cursorTime(): number | undefined {
  const { cursors, cursor } = useView.getState();
  return cursors?.[cursor];
}

/** By a part of the width. */
export function nudgeCursor(part: number): void {
  const time = showCursors()[useView.getState().cursor] + part * shownRange().span;
  placeCursor(useView.getState().cursor, time);
  reveal(time);
}

/** Moves the cursor to an edge of the selected lane or, if there is none, of any. */
export async function jumpToEdge(direction: 1 | -1): Promise<void> {
  const lane = selectedLane();
  const lanes = lane && lane.kind !== 'decoder' ? [lane] : signalLanes();
  const time = showCursors()[useView.getState().cursor];
  const edge = await findEdge(lanes, direction > 0 ? time : time - 1, direction);
  if (edge === null) return notify('news', `There is no ${direction > 0 ? 'later' : 'earlier'} edge in the recording.`);
  placeCursor(useView.getState().cursor, edge);
  reveal(edge);
}

/** Puts the whole lab at that tick, or at the cursor. The view stays as it is. */
export function travelTo(time = cursorTime()): void {
  if (time === undefined) return;
  hold();
  goToTime(Math.max(Math.round(time), 0));
}

export function hasCause(lane: Lane | undefined): lane is Lane {
  return lane?.kind === 'net' && pinOf(lane) !== undefined;
}

/** Goes to the instruction behind the pin's last edge up to that tick: by default the cursor's, or the present. */
export async function showCause(lane = selectedLane(), time = cursorTime()): Promise<void> {
  if (!hasCause(lane)) return notify('news', "Select a pin's lane first.");
  const edge = await findEdge([lane], time ?? useLab.getState().snapshot.time, -1);
  if (edge === null) return notify('news', `${lane.id} has no edge in the recording before that moment.`);
  hold();
  goToCause(lane.id, edge);
}

export async function exportVcd(from = 0, to = Infinity): Promise<void> {
  const { file, cutAt } = await worker.waves.exportVcd(lanesOf(useAnswers.getState()), from, to);
  download(`${useLab.getState().firmware?.name.replace(/\.[^.]*$/, '') || 'waveforms'}.vcd`, file);
  if (cutAt === null) return;
  const advice = 'Remove fast signals or export a shorter time; psoc-lab run --vcd has no limit.';
  notify(
    'warning',
    `The VCD file reached ${Math.round(file.size / 1e6)} MB, so it ends at ${duration(cutAt)}. ${advice}`,
  );
}

function findEdge(lanes: Lane[], time: number, direction: 1 | -1): Promise<number | null> {
  const { from, span } = shownRange();
  const view = { from: Math.floor(from), to: Math.floor(from + span) };
  const ids = lanes.map(({ id }) => id);
  return worker.waves.findEdge(ids, Math.round(time), direction, view);
}
