import { clamp } from '../../sim/clamp.ts';
import { NEVER } from '../../sim/time.ts';
import { squaredUp } from '../../sim/trace/measure.ts';
import { VcdWriter } from '../../sim/trace/vcd.ts';
import type { Lab } from '../lab.ts';
import { backfill } from './backfill.ts';
import { decoderId, decoderSignals, type DecoderSettings } from './decoders/decoder.ts';
import { decodersOf } from './decoders/from-chip.ts';
import { Discovery } from './discovery.ts';
import { pictureOf, readoutOf, type Picture, type Range, type Readout } from './frame.ts';
import { arrangeLanes, type Lane, type Probes } from './lanes.ts';
import { rolesOf, type Role } from './roles.ts';
import { Sources } from './sources.ts';
import { suggestTimeScale, type TimeScale } from './time-scale.ts';
import { findTrigger, type Trigger } from './trigger.ts';
import { vcdSignal } from './vcd-stream.ts';

/** Where in the view a trigger stands, and the present while it is followed. */
const TRIGGER_PLACE = 0.1;
const NOW_PLACE = 0.98;
const PAST_PLACE = 0.5;

export interface Survey {
  lanes: Lane[];
  /** Chosen names that this chip does not have. */
  unknown: string[];
  /** What the chip's registers give, shown or not. */
  decoders: DecoderSettings[];
  roles: Map<string, Role>;
  timeScale: TimeScale | null;
  /** Data from before this tick has been dropped to stay within the budget; 0 if none has. */
  droppedBefore: number;
}

export interface FrameRequest {
  /** The lanes to draw, and those to measure. */
  draw: Lane[];
  measure: Lane[];
  pixels: number;
  span: number;
  /** The first tick shown. Without it the view follows the trigger or, failing that, the present. */
  from?: number;
  trigger?: Trigger;
  /** The tick of the readouts' values, if not the present. */
  cursor?: number;
}

export interface Frame {
  from: number;
  span: number;
  now: number;
  end: number;
  triggeredAt: number | null;
  /** By lane id. */
  pictures: Map<string, Picture | null>;
  readouts: Map<string, Readout | null>;
}

interface VcdFile {
  pieces: string[];
  cutAt: number | null;
}

/** The instrument behind the Waveforms panel. Making one starts the recording of pins, block outputs and interrupts. */
export class Scope {
  private readonly sources: Sources;
  private readonly discovery: Discovery;
  /** By lane id. One stays when its block is reconfigured, since its traffic is still in the recording. */
  private readonly foundDecoders = new Map<string, DecoderSettings>();

  constructor(private readonly lab: Lab) {
    this.sources = new Sources(lab.recording);
    this.discovery = new Discovery(lab.chip, this.sources);
  }

  /** Records what the probes need, and nothing more. */
  connect({ signals, decoders = [] }: Probes): void {
    const lines = [...decoders, ...this.foundDecoders.values()].flatMap(decoderSignals);
    this.sources.keepOnly([...this.discovery.watched, ...signals, ...lines]);
    backfill(this.lab);
  }

  survey(probes: Probes): Survey {
    const { sources } = this;
    const { recording } = this.lab;
    for (const settings of decodersOf(recording.chip)) this.foundDecoders.set(decoderId(settings), settings);
    this.connect(probes);
    const decoders = [...this.foundDecoders.values()];
    const lanes = arrangeLanes(probes, sources, this.discovery, decoders);
    return {
      lanes,
      decoders,
      roles: rolesOf(recording.chip),
      unknown: probes.signals.filter((name) => !sources.find(name)),
      timeScale: suggestTimeScale(lanes, sources, recording.chip.now),
      droppedBefore: recording.budget.droppedBefore,
    };
  }

  frame(request: FrameRequest): Frame {
    const { sources } = this;
    const { end, chip } = this.lab.recording;
    const { span, pixels, cursor = chip.now } = request;
    const triggeredAt = request.trigger ? this.triggerTime(request.trigger, span) : null;
    const following = Math.max(chip.now - (chip.now < end ? PAST_PLACE : NOW_PLACE) * span, 0);
    const from = request.from ?? (triggeredAt === null ? following : triggeredAt - TRIGGER_PLACE * span);
    const range: Range = { from, to: Math.min(from + span, end), end, ticksPerPixel: span / pixels };
    return {
      from,
      span,
      now: chip.now,
      end,
      triggeredAt,
      pictures: new Map(request.draw.map((lane) => [lane.id, pictureOf(lane, sources, range)])),
      readouts: new Map(request.measure.map((lane) => [lane.id, readoutOf(lane, sources, range, cursor)])),
    };
  }

  /**
   * The nearest edge of any of these signals after `time`, or at or before it; null if there is none. A voltage has an
   * edge where it crosses the middle of its swing in the view.
   */
  findEdge(ids: readonly string[], time: number, direction: 1 | -1, view: { from: number; to: number }): number | null {
    const edges = ids.map((id) => {
      const source = this.sources.find(id);
      const steps = source?.kind === 'voltage' ? squaredUp(source.trace, view.from, view.to) : source?.trace;
      if (!source || !steps) return NEVER;
      const { end } = source.channels[0];
      const edge = direction > 0 ? steps.nextEdge(time) : steps.lastEdge(Math.min(time, end));
      return edge > end ? NEVER : direction * edge;
    });
    const nearest = Math.min(...edges);
    return nearest === NEVER ? null : direction * nearest;
  }

  /** The lanes' signals as the pieces of a VCD file. It is cut short rather than grow past `mostBytes`. */
  exportVcd(lanes: readonly Lane[], from: number, to: number, mostBytes: number): VcdFile {
    const { chip, end, budget } = this.lab.recording;
    const names = lanes.flatMap((lane) => (lane.kind === 'decoder' ? decoderSignals(lane.settings) : lane.id));
    const channels = new Set(names.flatMap((name) => this.sources.find(name)?.channels ?? []));
    const first = clamp(Math.floor(from), budget.droppedBefore, end);
    const writer = new VcdWriter([...channels].map(vcdSignal), first);
    const pieces = [writer.header(chip.part.name)];
    let bytes = 0;
    const last = clamp(Math.floor(to), first, end);
    for (const piece of writer.changes(last + 1)) {
      pieces.push(piece);
      bytes += piece.length;
      if (bytes >= mostBytes) break;
    }
    return { pieces: [...pieces, writer.end()], cutAt: writer.written > last ? null : writer.written - 1 };
  }

  private triggerTime(trigger: Trigger, span: number): number | null {
    const source = this.sources.find(trigger.signal);
    const { now } = this.lab;
    if (!source) return null;
    // A repeating trigger waits until the view after it is full, or its right end would flicker.
    const full = trigger.armedAt === undefined ? Math.floor(now - (1 - TRIGGER_PLACE) * span) : now;
    return findTrigger(source, trigger, full);
  }
}
