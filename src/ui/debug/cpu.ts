import { create } from 'zustand';
import type { DebugView } from '../../../workers/api/debug.ts';
import { NO_DEBUG_INFO, SourceMap } from '../../lab/debugger/source-map.ts';
import { useLab } from '../lab/store.ts';
import { usePoll } from '../lab/use-poll.ts';
import { worker } from '../lab/worker.ts';

export type View = DebugView & { flash: Uint8Array };

export type Instant = Pick<View, 'time' | 'cycles'>;

interface CpuState {
  map: SourceMap;
  view: View | null;
  /** What changes are marked against: the last stop or, while the lab runs, the last look. */
  before: View | null;
  /** The latest view of a lab that stood still. */
  lastStill: View | null;
  stopwatchZero: Instant;
}

const NOTHING_SEEN = { view: null, before: null, lastStill: null, stopwatchZero: { time: 0, cycles: 0 } };
/** Several panels poll a running lab, and share one answer for this long. */
const FRESH_MS = 80;

/** The debugger's view of the lab, which all its panels share. */
export const useCpu = create<CpuState>(() => ({ map: new SourceMap(NO_DEBUG_INFO), ...NOTHING_SEEN }));

let askedAt = -Infinity;

async function look(): Promise<void> {
  const { generation, snapshot } = useLab.getState();
  if (snapshot.running && useCpu.getState().view && performance.now() - askedAt < FRESH_MS) return;
  askedAt = performance.now();
  const known = useCpu.getState().view;
  const answer = await worker.debug.view(known?.flashEdition ?? -1);
  const { view: last, before, lastStill } = useCpu.getState();
  if (generation !== useLab.getState().generation || answer.revision === last?.revision) return;
  const view = { ...answer, flash: answer.flash ?? known!.flash };
  if (view.moving) useCpu.setState({ view, before: last });
  else
    useCpu.setState({
      view,
      lastStill: view,
      before: view.time !== lastStill?.time ? lastStill : last?.moving ? null : before,
    });
}

/** The present view, which is kept up to date while the calling panel can be seen. */
export function useView(): View | null {
  usePoll(look, []);
  return useCpu((cpu) => cpu.view);
}

useLab.subscribe((lab, was) => {
  if (lab.generation !== was.generation)
    useCpu.setState({ map: new SourceMap(lab.firmware?.debug ?? NO_DEBUG_INFO), ...NOTHING_SEEN });
  // Every stop is looked at, whichever panels show: the keys depend on it, and a breakpoint brings the code forward.
  const hasNews = lab.snapshot.revision !== was.snapshot.revision || was.loading;
  if (hasNews && lab.firmware && !lab.loading && !lab.snapshot.running) look().catch(() => {});
});
