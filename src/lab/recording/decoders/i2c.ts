import { hex } from '../../../sim/format.ts';
import type { Steps } from '../../../sim/trace/steps.ts';
import { MOST_IDLE_EDGES, lookBack, type Decoder, type Word } from './decoder.ts';

const DATA_BITS = 8;

export function i2cDecoder(scl: Steps, sda: Steps): Decoder {
  const isCondition = (time: number): boolean => scl.valueAt(time - 1) === 1 && scl.valueAt(time) === 1;

  return {
    activity: scl,
    *words(from, end) {
      let time = lookBack(sda, from, (edge) => isCondition(edge) && sda.valueAt(edge) === 0);
      let expecting: 'start' | 'address' | 'data' = 'start';
      let bits = 0;
      let byte = 0;
      let start = 0;
      for (let idleEdges = 0; idleEdges < MOST_IDLE_EDGES; idleEdges++) {
        const dataEdge = sda.nextEdge(time);
        const clockEdge = scl.nextEdge(time);
        time = Math.min(dataEdge, clockEdge);
        if (time > end) return;
        if (time !== clockEdge && isCondition(time)) {
          const stop = sda.valueAt(time) === 1;
          if (!stop || expecting !== 'start') yield condition(time, stop ? 'P' : expecting === 'start' ? 'S' : 'Sr');
          expecting = stop ? 'start' : 'address';
          bits = byte = 0;
        } else if (expecting !== 'start' && time === clockEdge && scl.valueAt(time) === 1) {
          if (bits === 0) start = time;
          if (bits++ < DATA_BITS) byte = (byte << 1) | sda.valueAt(time);
          else {
            yield byteWord(start, time, byte, expecting === 'address', sda.valueAt(time) === 0);
            expecting = 'data';
            bits = byte = idleEdges = 0;
          }
        }
      }
    },
  };
}

const CONDITIONS = { S: 'Start', Sr: 'Restart', P: 'Stop' };

function condition(time: number, symbol: keyof typeof CONDITIONS): Word {
  return { from: time, to: time, kind: 'control', text: CONDITIONS[symbol], short: `${symbol} ` };
}

function byteWord(from: number, to: number, byte: number, isAddress: boolean, acknowledged: boolean): Word {
  const answer = acknowledged ? 'ACK' : 'NACK';
  if (!isAddress) return { from, to, kind: 'data', text: `${hex(byte)} ${answer}`, short: `${hex(byte)} ` };
  const text = `${byte & 1 ? 'Read' : 'Write'} ${hex(byte >> 1)} ${answer}`;
  const short = `${byte & 1 ? 'R' : 'W'}:${hex(byte >> 1)}${acknowledged ? '' : '!'} `;
  return { from, to, kind: acknowledged ? 'control' : 'error', text, short };
}
