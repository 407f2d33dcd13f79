import { hex } from '../../../sim/format.ts';
import { TICKS_PER_SECOND } from '../../../sim/time.ts';
import { nextEdgeTo } from '../../../sim/trace/measure.ts';
import type { Steps } from '../../../sim/trace/steps.ts';
import { MOST_IDLE_EDGES, lookBack, type Decoder, type UartSettings, type Word } from './decoder.ts';

const DATA_BITS = 8;
const ESCAPES: Record<number, string> = { 0x09: '\\t', 0x0a: '\\n', 0x0d: '\\r' };

export function uartDecoder(line: Steps, { baud, parity, inverted }: UartSettings): Decoder {
  const bitTicks = TICKS_PER_SECOND / baud;
  const stopBit = 1 + DATA_BITS + (parity === 'none' ? 0 : 1);
  const space = Number(inverted);
  const middleOf = (start: number, bit: number): number => Math.round(start + (bit + 0.5) * bitTicks);
  const bitAt = (start: number, bit: number): number => line.valueAt(middleOf(start, bit)) ^ space;

  function frame(from: number): Word {
    let byte = 0;
    let ones = 0;
    for (let bit = 1; bit < stopBit; bit++) {
      const level = bitAt(from, bit);
      ones += level;
      if (bit <= DATA_BITS) byte |= level << (bit - 1);
    }
    const to = Math.round(from + (stopBit + 1) * bitTicks);
    const badParity = parity !== 'none' && ones % 2 !== Number(parity === 'odd');
    const fault = bitAt(from, stopBit) === 0 ? 'framing' : badParity ? 'parity' : null;
    if (fault) return { from, to, kind: 'error', text: `${hex(byte)} ${fault} error`, short: '!' };
    const character = ESCAPES[byte] ?? (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : null);
    const text = character === null ? hex(byte) : `${hex(byte)} '${character}'`;
    return { from, to, kind: 'data', text, short: character ?? `‹${hex(byte)}›` };
  }

  return {
    activity: line,
    *words(from, end) {
      let time = lookBack(line, from, (edge, before) => edge - before > stopBit * bitTicks);
      for (let falseStarts = 0; falseStarts < MOST_IDLE_EDGES;) {
        const start = nextEdgeTo(line, time, space);
        if (middleOf(start, stopBit) > end) return;
        const real = bitAt(start, 0) === 0;
        if (real) yield frame(start);
        else falseStarts++;
        time = middleOf(start, real ? stopBit : 0);
      }
    },
  };
}
