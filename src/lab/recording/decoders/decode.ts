import { outline, type Outline } from '../../../sim/trace/outline.ts';
import type { Sources } from '../sources.ts';
import type { Decoder, DecoderSettings, Word } from './decoder.ts';
import { i2cDecoder } from './i2c.ts';
import { spiDecoder } from './spi.ts';
import { uartDecoder } from './uart.ts';

/** More words than this in view cannot be read, and are not decoded. */
const MOST_WORDS = 400;
const MOST_WORDS_BEFORE_VIEW = 5000;

/** Undefined if one of its lines is not a net of this chip. */
export function openDecoder(sources: Sources, settings: DecoderSettings): Decoder | undefined {
  if (settings.protocol === 'uart') {
    const line = sources.net(settings.line);
    return line && uartDecoder(line, settings);
  }
  if (settings.protocol === 'i2c') {
    const [scl, sda] = [sources.net(settings.scl), sources.net(settings.sda)];
    return scl && sda && i2cDecoder(scl, sda);
  }
  const [clock, data] = [sources.net(settings.clock), sources.net(settings.data)];
  return clock && data && spiDecoder(clock, data, sources.net(settings.select), settings);
}

/** The words in a range of time or, if there are too many, only where the traffic is. */
export function decode(
  decoder: Decoder,
  range: { from: number; to: number; end: number; ticksPerPixel: number },
): { words: Word[] } | { traffic: Outline } {
  const { from, to, end, ticksPerPixel } = range;
  const words: Word[] = [];
  let passed = 0;
  for (const word of decoder.words(Math.floor(from), end)) {
    if (word.from > to) break;
    if (word.to < from ? ++passed > MOST_WORDS_BEFORE_VIEW : words.push(word) > MOST_WORDS)
      return { traffic: outline(decoder.activity, from, to, ticksPerPixel) };
  }
  return { words };
}
