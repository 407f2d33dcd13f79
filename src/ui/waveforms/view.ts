import { create } from 'zustand';
import type { Lane } from '../../lab/recording/lanes.ts';
import type { Frame, Survey } from '../../lab/recording/scope.ts';
import type { Trigger } from '../../lab/recording/trigger.ts';
import { clamp } from '../../sim/clamp.ts';
import { LAST_TICK, toTicks } from '../../sim/time.ts';
import { useLab } from '../lab/store.ts';

/** In seconds of the wall clock: how much a rolling view shows, and the least that the eye can follow. */
const ROLLING_SECONDS = 4;
const STANDS_STILL_BELOW = { steady: 0.4, burst: 1.5 };
const SHORTEST_SPAN = toTicks(20e-9);
/** The automatic scale stays as it is while it is within these multiples of the one suggested. */
const GOOD_ENOUGH = { least: 0.85, most: 2.5 };
/** Room left beyond the end of the recording, as a part of the view. */
const MARGIN = 0.02;

/** How the recording is being looked at. Times are in ticks. */
export interface View {
  span: number;
  autoScale: boolean;
  /** The moving voltages have one scale between them. */
  sharedVolts: boolean;
  /** The first tick shown; null while the view follows the lab. */
  from: number | null;
  trigger: Trigger | null;
  /** The paused lab has moved, so the present matters more than any trigger. */
  stepped: boolean;
  cursors: readonly [number, number] | null;
  cursor: 0 | 1;
  /** The selected lane, when it is not something that other panels know. */
  lane: string | null;
}

/** What the worker last said. */
interface Answers {
  survey: Survey | null;
  frame: Frame | null;
  /** The last frame that came with readouts. */
  measured: Frame | null;
}

export const useView = create<View>(() => ({
  span: toTicks(ROLLING_SECONDS),
  autoScale: true,
  sharedVolts: true,
  from: null,
  trigger: null,
  stepped: false,
  cursors: null,
  cursor: 0,
  lane: null,
}));

export const useAnswers = create<Answers>(() => ({ survey: null, frame: null, measured: null }));

const NO_LANES: Lane[] = [];

export function lanesOf({ survey }: Answers): Lane[] {
  return survey?.lanes ?? NO_LANES;
}

/** The range of time on the screen. */
export function shownRange(): { from: number; span: number } {
  const { from, span } = useView.getState();
  const { frame } = useAnswers.getState();
  return from !== null || !frame ? { from: from ?? 0, span } : { from: frame.from, span: frame.span };
}

/** Stops following, and shows that range as far as there is something to see. */
export function hold({ from, span } = shownRange()): void {
  const end = useAnswers.getState().frame?.end ?? 0;
  useView.setState({ from: Math.max(Math.min(from, end - span / 2), -MARGIN * span), span, autoScale: false });
}

/** Follows the lab again. A single trigger is armed anew. */
export function follow(): void {
  const { trigger } = useView.getState();
  const armedAt = trigger?.armedAt === undefined ? undefined : useLab.getState().snapshot.time;
  useView.setState({ from: null, trigger: trigger && { ...trigger, armedAt } });
}

export function autoScale(): void {
  follow();
  useView.setState({ autoScale: true });
  adoptTimeScale(true);
}

/** `place` is the part of the width, from the left, that stays where it is. A live view stays live. */
export function zoom(factor: number, place = 0.5): void {
  const following = useView.getState().from === null && useLab.getState().snapshot.running;
  const { from, span } = following ? { from: 0, span: useView.getState().span } : shownRange();
  const next = clamp(span / factor, SHORTEST_SPAN, LAST_TICK);
  if (following) useView.setState({ span: next, autoScale: false });
  else hold({ from: from + place * (span - next), span: next });
}

/** By a part of the width. */
export function pan(part: number): void {
  const { from, span } = shownRange();
  hold({ from: from + part * span, span });
}

export function showAll(): void {
  const { frame, survey } = useAnswers.getState();
  const from = survey?.droppedBefore ?? 0;
  hold({ from, span: Math.max(((frame?.end ?? 0) - from) * (1 + MARGIN), SHORTEST_SPAN) });
}

/** Brings a tick into a held view, if it is not there. */
export function reveal(time: number): void {
  const { from, span } = shownRange();
  if (time < from || time > from + span) hold({ from: time - span / 2, span });
}

/** The user's trigger, or else the one that makes a fast signal stand still. */
export function triggerInForce(): Trigger | undefined {
  const { from, span, trigger, stepped } = useView.getState();
  if (trigger?.armedAt !== undefined) return trigger;
  if (from !== null || stepped) return undefined;
  if (trigger) return trigger;
  const automatic = useAnswers.getState().survey?.timeScale?.trigger;
  if (automatic?.on !== 'burst' && !useLab.getState().snapshot.running) return undefined;
  return automatic && standsStill(automatic, span) ? automatic : undefined;
}

function standsStill({ on }: Trigger, span: number): boolean {
  return span < wallTicks(STANDS_STILL_BELOW[on === 'burst' ? 'burst' : 'steady']);
}

export function adoptTimeScale(exactly = false): void {
  const { span, autoScale, stepped } = useView.getState();
  const { running, time } = useLab.getState().snapshot;
  // A pause leaves the picture as it was.
  if (!autoScale || !(running || stepped || exactly)) return;
  const rolling = running ? wallTicks(ROLLING_SECONDS) : Math.min(toTicks(ROLLING_SECONDS), time * GOOD_ENOUGH.most);
  const suggested = useAnswers.getState().survey?.timeScale;
  const rolls = !suggested || (running && !standsStill(suggested.trigger, suggested.span));
  const wanted = Math.max(suggested?.span ?? 0, rolls ? rolling : 0, SHORTEST_SPAN);
  if (exactly || span < wanted * GOOD_ENOUGH.least || span > wanted * GOOD_ENOUGH.most)
    useView.setState({ span: toTicks(Number((wanted / toTicks(1)).toPrecision(2))) });
}

/** The ticks that pass in that much of the wall clock's time. */
function wallTicks(seconds: number): number {
  const { speed, snapshot } = useLab.getState();
  return toTicks(seconds) * (speed === Infinity ? Math.max(snapshot.trueSpeed ?? 1, 1) : speed);
}

useLab.subscribe(({ generation, snapshot }, before) => {
  if (generation !== before.generation) {
    useView.setState(useView.getInitialState());
    useAnswers.setState(useAnswers.getInitialState());
  } else if (snapshot.running && !before.snapshot.running) {
    useView.setState({ stepped: false });
    if (useView.getState().trigger?.armedAt === undefined) follow();
  } else if (!snapshot.running && !before.snapshot.running && snapshot.time !== before.snapshot.time) {
    useView.setState({ stepped: true });
    if (useView.getState().from !== null) reveal(snapshot.time);
  }
});
