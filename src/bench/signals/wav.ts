import { checkChannel, checkSampleCount, evenSeconds, type Signal, type SignalOptions } from './signal.ts';

const Encoding = { Integer: 1, Float: 3, Extensible: 0xfffe } as const;
const FILE_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;
/** Offsets in the format chunk. */
const Format = { Encoding: 0, Channels: 2, Rate: 4, Bits: 14, End: 16, SubEncoding: 24 } as const;
/** The data lengths that a recorder leaves when it cannot go back to fill in the true one. */
const OPEN_LENGTHS = [0, 0x7fffffff, 0x7ffff000, 0xffffffff];

type SampleReader = (data: DataView, at: number) => number;

/** By encoding and bits. */
const READERS: Readonly<Record<string, SampleReader | undefined>> = {
  [`${Encoding.Integer}/8`]: (data, at) => data.getUint8(at) / 2 ** 7 - 1,
  [`${Encoding.Integer}/16`]: (data, at) => data.getInt16(at, true) / 2 ** 15,
  [`${Encoding.Integer}/24`]: (data, at) => ((data.getInt8(at + 2) << 16) | data.getUint16(at, true)) / 2 ** 23,
  [`${Encoding.Integer}/32`]: (data, at) => data.getInt32(at, true) / 2 ** 31,
  [`${Encoding.Float}/32`]: (data, at) => data.getFloat32(at, true),
  [`${Encoding.Float}/64`]: (data, at) => data.getFloat64(at, true),
};

function tagAt(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + 4));
}

export function isWav(bytes: Uint8Array): boolean {
  return tagAt(bytes, 0) === 'RIFF' && tagAt(bytes, 8) === 'WAVE';
}

function findChunk(bytes: Uint8Array, tag: string): DataView {
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = FILE_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= bytes.length;) {
    const length = file.getUint32(at + 4, true);
    const start = at + CHUNK_HEADER_BYTES;
    const rest = bytes.length - start;
    if (tagAt(bytes, at) === tag) {
      const open = tag === 'data' && OPEN_LENGTHS.includes(length);
      if (!open && length > rest) throw new Error(`It is cut off: ${length - rest} bytes are missing at its end.`);
      return new DataView(bytes.buffer, bytes.byteOffset + start, open ? rest : length);
    }
    at = start + length + (length & 1);
  }
  throw new Error(`It is cut off or damaged: there is no "${tag.trim()}" chunk.`);
}

export function readWav(bytes: Uint8Array, { channel, hertz }: SignalOptions): Signal {
  const format = findChunk(bytes, 'fmt ');
  if (format.byteLength < Format.End) throw new Error('It is damaged: its "fmt" chunk is too short.');
  const word = (at: number): number => (at + 2 <= format.byteLength ? format.getUint16(at, true) : 0);
  const encoding = word(word(Format.Encoding) === Encoding.Extensible ? Format.SubEncoding : Format.Encoding);
  const [channels, bits] = [word(Format.Channels), word(Format.Bits)];
  const rate = hertz ?? format.getUint32(Format.Rate, true);
  const read = READERS[`${encoding}/${bits}`];
  if (!read)
    throw new Error(`Its samples (encoding ${encoding}, ${bits} bits) are not plain PCM. Save it as 16-bit PCM.`);
  if (rate === 0) throw new Error('It is damaged: its sample rate is 0.');
  checkChannel(channel, channels);
  const data = findChunk(bytes, 'data');
  const count = Math.floor(data.byteLength / ((channels * bits) / 8));
  checkSampleCount(count);
  const values = new Float32Array(count).map((_, index) => read(data, ((index * channels + channel - 1) * bits) / 8));
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new Error(`It is damaged: sample ${bad + 1} is not a number.`);
  return { values, seconds: evenSeconds(count, rate), format: 'wav' };
}
