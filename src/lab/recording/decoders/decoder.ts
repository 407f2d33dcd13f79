import type { Steps } from '../../../sim/trace/steps.ts';

/** Signals are named by their ids. */
export interface UartSettings {
  protocol: 'uart';
  line: string;
  baud: number;
  parity: 'none' | 'even' | 'odd';
  inverted: boolean;
}

export interface SpiSettings {
  protocol: 'spi';
  clock: string;
  data: string;
  /** Active low. */
  select?: string;
  /** The usual CPOL and CPHA numbering. */
  mode: number;
  lsbFirst: boolean;
  bits: number;
}

interface I2cSettings {
  protocol: 'i2c';
  scl: string;
  sda: string;
}

export type DecoderSettings = UartSettings | SpiSettings | I2cSettings;

/** Something that was sent: a byte, or a condition such as a Start. */
export interface Word {
  readonly from: number;
  readonly to: number;
  readonly kind: 'data' | 'control' | 'error';
  readonly text: string;
  /** What stands for it where there is little room. */
  readonly short: string;
}

export interface Decoder {
  /** A line that moves whenever something is sent. */
  readonly activity: Steps;
  /** The words that are complete by `end`, starting with one at or before `from`. */
  words(from: number, end: number): Iterable<Word>;
}

/** A decoder gives up after this many edges with no word, so that a fast clock on the wrong line costs little. */
export const MOST_IDLE_EDGES = 8192;

/** How far back a decoder looks for a sure start of a word. Failing that, it starts there and falls into step. */
const MOST_EDGES_BACK = 8192;

/** The tick before the last edge, up to `time`, that starts a word. The test is also given the edge before. */
export function lookBack(steps: Steps, time: number, isStart: (edge: number, before: number) => boolean): number {
  let edge = steps.lastEdge(time);
  for (let i = 0; i < MOST_EDGES_BACK && edge > steps.start; i++) {
    const before = steps.lastEdge(edge - 1);
    if (isStart(edge, before)) break;
    edge = before;
  }
  return Math.max(edge - 1, steps.start);
}

/** The signals that a decoder reads, its data line first. */
export function decoderSignals(settings: DecoderSettings): string[] {
  if (settings.protocol === 'uart') return [settings.line];
  if (settings.protocol === 'i2c') return [settings.sda, settings.scl];
  return [settings.data, settings.clock, ...(settings.select ? [settings.select] : [])];
}

/** The id of its lane, such as `UART P2[7]`. */
export function decoderId(settings: DecoderSettings): string {
  return `${settings.protocol.toUpperCase()} ${decoderSignals(settings)[0]}`;
}
