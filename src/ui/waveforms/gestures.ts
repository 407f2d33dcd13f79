import { pointer, select, zoom as zoomBehaviour, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from 'd3';
import type { KeyboardEvent } from 'react';
import { attempt } from '../lab/notices.ts';
import { selectLane, selectedLane } from './lane-actions.ts';
import type { Plotter } from './plotter.ts';
import { jumpToEdge, nudgeCursor, pickCursor, placeCursor, showCause, travelTo } from './time-actions.ts';
import { follow, lanesOf, pan, showAll, shownRange, useAnswers, useView, zoom } from './view.ts';

/** A press that moves further than this is a drag, and no click. */
const CLICK_PIXELS = 3;
const GRAB_PIXELS = 6;
export const ZOOM_STEP = 2;
const PAN_STEP = 0.2;
const CURSOR_STEP = 0.01;

/** Wheel, pinch, drag and click on the plot. Returns what removes them. */
export function attachGestures(element: HTMLElement, plotter: Plotter): () => void {
  const target = select(element);
  let last: ZoomTransform = zoomIdentity;
  /** The cursor that the present press has taken hold of. */
  let grabbed: 0 | 1 | null = null;

  const cursorNear = (x: number, reach: number): 0 | 1 | null => {
    const { cursors, from } = useView.getState();
    if (!cursors || from === null) return null;
    const [a, b] = cursors.map((time) => Math.abs(plotter.xOf(time) - x));
    return Math.min(a, b) > reach ? null : a <= b ? 0 : 1;
  };
  const spotOf = (event: Event) => plotter.spotAt(...pointer(event, element));
  const isSideways = (event: WheelEvent): boolean => event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);

  // Twelve decades of zoom are too many for one transform, so only the change from step to step is used.
  const behaviour = zoomBehaviour<HTMLElement, unknown>()
    .clickDistance(CLICK_PIXELS)
    .filter((event: MouseEvent) =>
      event instanceof WheelEvent ? !isSideways(event) : !event.button && grabbed === null,
    )
    .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      const factor = transform.k / last.k;
      const shift = transform.x - last.x * factor;
      if (sourceEvent && factor !== 1) zoom(factor, shift / (1 - factor) / plotter.width);
      else if (sourceEvent) {
        if (shift !== 0) pan(-shift / plotter.width);
        plotter.scroller?.scrollBy(0, last.y - transform.y);
      }
      last = transform;
    })
    .on('end', ({ sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      if (sourceEvent) queueMicrotask(() => behaviour.transform(target, zoomIdentity));
    });

  target
    .call(behaviour)
    .on('dblclick.zoom', null)
    .on(
      'wheel.plot',
      (event: WheelEvent) => {
        if (!isSideways(event)) return;
        event.preventDefault();
        pan((event.deltaX || event.deltaY) / plotter.width);
      },
      { passive: false },
    )
    .on('pointerdown.plot', (event: PointerEvent) => {
      element.focus({ preventScroll: true });
      const [x] = pointer(event, element);
      grabbed = event.button ? null : event.shiftKey ? (cursorNear(x, Infinity) ?? 0) : cursorNear(x, GRAB_PIXELS);
      if (grabbed === null) return;
      element.setPointerCapture(event.pointerId);
      if (event.shiftKey) placeCursor(grabbed, spotOf(event).time);
      else pickCursor(grabbed);
    })
    .on('pointermove.plot', (event: PointerEvent) => {
      const [x, y] = pointer(event, element);
      if (grabbed !== null && event.buttons) placeCursor(grabbed, spotOf(event).time);
      const onCursor = cursorNear(x, GRAB_PIXELS) !== null;
      element.style.cursor = onCursor ? 'ew-resize' : '';
      plotter.point(onCursor || event.buttons ? null : { x, y });
    })
    .on('pointerleave.plot', () => plotter.point(null))
    .on('click.plot', (event: MouseEvent) => {
      if (grabbed !== null) return;
      const { lane, time } = spotOf(event);
      if (lane) selectLane(lane);
      if (time <= (useAnswers.getState().frame?.end ?? 0)) travelTo(time);
    });

  return () => void target.on('.zoom .plot', null);
}

const KEYS: Record<string, () => void> = {
  '+': () => zoomAtCursor(ZOOM_STEP),
  '=': () => zoomAtCursor(ZOOM_STEP),
  '-': () => zoomAtCursor(1 / ZOOM_STEP),
  ArrowLeft: () => pan(-PAN_STEP),
  ArrowRight: () => pan(PAN_STEP),
  'Shift+ArrowLeft': () => nudgeCursor(-CURSOR_STEP),
  'Shift+ArrowRight': () => nudgeCursor(CURSOR_STEP),
  ArrowUp: () => selectNeighbour(-1),
  ArrowDown: () => selectNeighbour(1),
  '[': () => attempt(jumpToEdge(-1)),
  ']': () => attempt(jumpToEdge(1)),
  a: () => pickCursor(0),
  b: () => pickCursor(1),
  c: () => attempt(showCause()),
  f: showAll,
  l: follow,
  Enter: () => travelTo(),
};

export function handleKey(event: KeyboardEvent): void {
  const { key, shiftKey } = event;
  // Many keyboards make brackets with AltGr or Option.
  if ((event.ctrlKey || event.metaKey || event.altKey) && key !== '[' && key !== ']') return;
  const action = KEYS[key.length === 1 ? key.toLowerCase() : shiftKey ? `Shift+${key}` : key];
  if (!action) return;
  event.preventDefault();
  action();
}

/** Zooms about the cursor if it is in view, or else the present, or else the middle. */
export function zoomAtCursor(factor: number): void {
  const { cursors, cursor } = useView.getState();
  const { from, span } = shownRange();
  const places = [cursors?.[cursor], useAnswers.getState().frame?.now].map((time = NaN) => (time - from) / span);
  zoom(
    factor,
    places.find((place) => place >= 0 && place <= 1),
  );
}

function selectNeighbour(by: 1 | -1): void {
  const lanes = lanesOf(useAnswers.getState());
  const selected = selectedLane();
  const next = lanes[selected ? lanes.indexOf(selected) + by : 0];
  if (next) selectLane(next);
}
