import { hex } from '../../../sim/format.ts';
import { nextEdgeTo } from '../../../sim/trace/measure.ts';
import type { Steps } from '../../../sim/trace/steps.ts';
import { MOST_IDLE_EDGES, lookBack, type Decoder, type SpiSettings } from './decoder.ts';

/** With no select line, a pause this many times as long as the next clock pulse starts a new word. */
const PAUSE_OF_PULSE = 12;

export function spiDecoder(clock: Steps, data: Steps, select: Steps | undefined, settings: SpiSettings): Decoder {
  const idle = settings.mode >> 1;
  const samplingLevel = settings.mode & 1 ? idle : 1 - idle;

  /** Whether the count of bits starts again at this clock edge. */
  const restarts = (edge: number, before: number): boolean =>
    select ? select.lastEdge(edge) > before : edge - before > PAUSE_OF_PULSE * (clock.nextEdge(edge) - edge);

  return {
    activity: clock,
    *words(from, end) {
      let before = lookBack(clock, from, restarts);
      let bits = 0;
      let word = 0;
      let start = -1;
      let idleEdges = 0;
      for (let edge = clock.nextEdge(before); edge <= end; before = edge, edge = clock.nextEdge(edge)) {
        if (++idleEdges > MOST_IDLE_EDGES) return;
        if (select?.valueAt(edge) === 1) {
          edge = Math.min(nextEdgeTo(select, edge, 0) - 1, end);
          continue;
        }
        if (restarts(edge, before)) [bits, word, start] = [0, 0, -1];
        const level = clock.valueAt(edge);
        if (start < 0 && level !== idle) start = edge;
        if (start < 0 || level !== samplingLevel) continue;
        // Data that changes at the very tick of the clock edge is too late for it.
        word |= data.valueAt(edge - 1) << (settings.lsbFirst ? bits : settings.bits - 1 - bits);
        if (++bits < settings.bits) continue;
        const to = level === idle ? edge : Math.min(clock.nextEdge(edge), edge + (edge - before));
        const text = hex(word, Math.ceil(settings.bits / 4));
        yield { from: start, to, kind: 'data', text, short: `${text} ` };
        [bits, word, start, idleEdges] = [0, 0, -1, 0];
      }
    },
  };
}
