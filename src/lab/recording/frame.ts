import { levels, timing, type Levels, type Timing } from '../../sim/trace/measure.ts';
import { envelope, outline, type Envelope, type Outline } from '../../sim/trace/outline.ts';
import { decode, openDecoder } from './decoders/decode.ts';
import type { Word } from './decoders/decoder.ts';
import type { Lane } from './lanes.ts';
import type { Sources } from './sources.ts';

/** The ticks that are shown. Nothing has been recorded after `end`. */
export interface Range {
  from: number;
  to: number;
  end: number;
  ticksPerPixel: number;
}

export type Picture = { outline: Outline } | { envelope: Envelope } | { words: Word[] } | { traffic: Outline };

/** `value` is a level, a bus's number, a vector or volts; null where nothing was recorded. */
export type Readout = { value: number | null } & ({ timing: Timing | null } | { levels: Levels | null });

export function pictureOf(lane: Lane, sources: Sources, range: Range): Picture | null {
  const { from, to, ticksPerPixel } = range;
  if (lane.kind === 'decoder') {
    const decoder = openDecoder(sources, lane.settings);
    return decoder ? decode(decoder, range) : null;
  }
  const source = sources.find(lane.id);
  if (!source) return null;
  // A signal that was added in the past has no recorded future.
  const last = Math.min(to, source.channels[0].end);
  return source.kind === 'voltage'
    ? { envelope: envelope(source.trace, from, last, ticksPerPixel) }
    : { outline: outline(source.trace, from, last, ticksPerPixel) };
}

/** Measures what is shown, and takes the value at one tick. */
export function readoutOf(lane: Lane, sources: Sources, range: Range, at: number): Readout | null {
  const source = lane.kind === 'decoder' ? undefined : sources.find(lane.id);
  if (!source) return null;
  const { end } = source.channels[0];
  const to = Math.min(Math.floor(range.to), end);
  const found = at >= source.trace.start && at <= end ? source.trace.valueAt(at) : NaN;
  const value = Number.isNaN(found) ? null : found;
  if (source.kind === 'voltage') return { value, levels: levels(source.trace, Math.floor(range.from), to) };
  const inView = source.trace.lastEdge(to) >= range.from;
  const rhythm = source.kind === 'bus' ? null : timing(source.trace, to, range.from);
  return { value, timing: rhythm && (rhythm.running || inView) ? rhythm : null };
}
