import type { Lane } from '../../lab/recording/lanes.ts';
import { toTicks } from '../../sim/time.ts';
import { useLab } from '../lab/store.ts';
import { useTheme } from '../lab/theme.ts';
import { worker } from '../lab/worker.ts';
import { AXIS_HEIGHT, LABEL_WIDTH, rowsInView, type Row } from './layout.ts';
import { Pen, readPalette } from './paint/pen.ts';
import { paintScene } from './paint/scene.ts';
import type { Origin } from './paint/time-axis.ts';
import type { VoltRange } from './paint/voltage.ts';
import { hold, shownRange, triggerInForce, useAnswers, useView } from './view.ts';

/** Numbers that change faster than this cannot be read. */
export const READOUT_MS = 200;
/** Nor can an axis that scrolls by with less than this in view. */
const SHORTEST_READABLE_ROLL = toTicks(0.5);
const SNAP_PIXELS = 5;

/** A place on the plot. */
export interface Spot {
  readonly time: number;
  readonly lane: Lane | undefined;
  /** Whether `time` has been drawn to an edge of the lane. */
  readonly onEdge: boolean;
}

/** Fetches frames and paints them, without React. It paints only when something has changed. */
export class Plotter {
  canvas: HTMLCanvasElement | null = null;
  scroller: HTMLElement | null = null;
  width = 0;

  private rows: readonly Row[] = [];
  private height = 0;
  /** Kept here, since asking the element would force a layout in every frame. */
  private scrollTop = 0;
  private pointer: { x: number; y: number } | null = null;
  private palette = readPalette();
  private readonly voltRanges = new Map<string, VoltRange>();
  private measuredAt = 0;
  private catchUp: ReturnType<typeof setTimeout> | undefined;
  private stale = false;

  /** Returns what stops it. */
  start(): () => void {
    const stops = [
      useView.subscribe(() => this.invalidate()),
      useAnswers.subscribe(() => this.invalidate()),
      useTheme.subscribe(() => {
        this.palette = readPalette();
        this.invalidate();
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }

  attach(elements: Partial<Pick<Plotter, 'canvas' | 'scroller'>>): void {
    Object.assign(this, elements);
  }

  /** `width` is the plot's alone; `height` includes the axis. */
  arrange(rows: readonly Row[], width: number, height: number, scrollTop: number): void {
    this.rows = rows;
    this.scrollTop = Math.round(scrollTop);
    this.width = width;
    this.height = height;
    this.invalidate();
  }

  point(pointer: { x: number; y: number } | null): void {
    this.pointer = pointer;
    this.invalidate();
  }

  invalidate(): void {
    if (this.stale) return;
    this.stale = true;
    requestAnimationFrame(() => {
      this.stale = false;
      this.paint();
    });
  }

  async fetch(): Promise<void> {
    if (this.width === 0) return;
    const { from, span, cursors, cursor } = useView.getState();
    const { generation, snapshot } = useLab.getState();
    const measuring = !useAnswers.getState().measured || performance.now() - this.measuredAt >= READOUT_MS;
    if (measuring) this.measuredAt = performance.now();
    // A paused lab is not polled, so a touch of the view fetches the readouts that were put off.
    clearTimeout(this.catchUp);
    if (!measuring && !snapshot.running) this.catchUp = setTimeout(() => useView.setState({}), READOUT_MS);
    const trigger = triggerInForce();
    const frame = await worker.waves.frame({
      draw: this.visibleRows.map(({ lane }) => lane),
      measure: measuring ? this.rows.map(({ lane }) => lane) : [],
      pixels: this.width,
      span,
      from: from ?? undefined,
      trigger,
      cursor: from === null ? undefined : cursors?.[cursor],
    });
    if (generation !== useLab.getState().generation) return;
    useAnswers.setState(measuring ? { frame, measured: frame } : { frame });
    const view = useView.getState();
    const caught = trigger?.armedAt !== undefined && trigger === view.trigger && frame.triggeredAt !== null;
    // Any sooner, `hold` would shift the view back towards the recording's end.
    if (caught && view.from === null && frame.end > frame.from + span / 2) hold();
  }

  xOf(time: number): number {
    const { from, span } = shownRange();
    return ((time - from) / span) * this.width;
  }

  /** `x` and `y` count from the top left of the plot's axis. */
  spotAt(x: number, y: number): Spot {
    const { from, span } = shownRange();
    const time = from + (x / this.width) * span;
    const depth = y - AXIS_HEIGHT + this.scrollTop;
    const lane = y < AXIS_HEIGHT ? undefined : this.rows.find(({ top, height }) => depth < top + height)?.lane;
    const picture = lane && useAnswers.getState().frame?.pictures.get(lane.id);
    const edges = picture && 'outline' in picture ? picture.outline.times.slice(1, -1) : [];
    const edge = edges.reduce((best, at) => (Math.abs(at - time) < Math.abs(best - time) ? at : best), Infinity);
    const onEdge = Math.abs(this.xOf(edge) - x) <= SNAP_PIXELS;
    return { time: onEdge ? edge : time, lane, onEdge };
  }

  private get visibleRows(): Row[] {
    return rowsInView(this.rows, this.scrollTop, this.height - AXIS_HEIGHT);
  }

  private paint(): void {
    const { canvas, width, height, pointer } = this;
    const context = canvas?.getContext('2d', { alpha: false });
    if (!canvas || !context) return;
    const ratio = devicePixelRatio;
    const [pixelsAcross, pixelsDown] = [LABEL_WIDTH + width, height].map((size) => Math.round(size * ratio));
    if (canvas.width !== pixelsAcross) canvas.width = pixelsAcross;
    if (canvas.height !== pixelsDown) canvas.height = pixelsDown;
    context.setTransform(ratio, 0, 0, ratio, LABEL_WIDTH * ratio, 0);
    context.fillStyle = this.palette.colours.surface;
    context.fillRect(-LABEL_WIDTH, 0, LABEL_WIDTH + width, height);

    const { frame, measured } = useAnswers.getState();
    if (!frame || !measured) return;
    const view = useView.getState();
    const { part, snapshot, speed } = useLab.getState();
    const { from, span } = shownRange();
    const live = view.from === null && snapshot.running;
    let origin: Origin | null = null;
    if (live && frame.triggeredAt !== null) origin = { time: frame.triggeredAt, name: 'from the trigger' };
    else if (live && span < SHORTEST_READABLE_ROLL * speed) origin = { time: frame.now, name: 'from now' };
    paintScene(new Pen(context, this.palette, width, from, span), {
      frame,
      readouts: measured.readouts,
      view,
      part,
      running: snapshot.running,
      origin,
      rows: this.visibleRows,
      scrollTop: this.scrollTop,
      height,
      hover: pointer && !live ? Math.max(this.spotAt(pointer.x, pointer.y).time, 0) : null,
      voltRanges: this.voltRanges,
    });
  }
}
