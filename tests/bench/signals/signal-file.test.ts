import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Playback } from '../../../src/bench/signals/playback.ts';
import { readSignal } from '../../../src/bench/signals/signal-file.ts';

const CLEAN = 'time,volts\n0,1.5\n0.001,-2.25\n0.002,3\n';
const read = (file, options) => readSignal(Buffer.from(file), { channel: 1, ...options });

function chunk(tag, body, length = body.length) {
  const header = Buffer.from(`${tag}....`);
  header.writeUInt32LE(length, 4);
  return Buffer.concat([header, body, Buffer.alloc(body.length & 1)]);
}

function wav(hex, { encoding = 1, bits = 16, channels = 1, extension = '', length = undefined } = {}) {
  const format = Buffer.concat([Buffer.alloc(16), Buffer.from(extension, 'hex')]);
  [encoding, channels, 8000].forEach((word, i) => format.writeUInt16LE(word, 2 * i));
  format.writeUInt16LE(bits, 14);
  const chunks = [
    chunk('LIST', Buffer.from('odd')),
    chunk('fmt ', format),
    chunk('data', Buffer.from(hex, 'hex'), length),
  ];
  return chunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
}

test.each(
  Object.entries({
    clean: CLEAN,
    'no titles': '0,1.5\n1e-3,-2.25\n2E-3,+3',
    'CRLF, a mark and Ctrl-Z': `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}\x1a`,
    'CR and blank lines': CLEAN.replaceAll('\n', ' \r\r'),
    'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
    'semicolons and decimal commas': 'sep=;\nZeit;U\n0;1,5\n0,001;-2,25\n0,002;3\n',
    'tabs and decimal commas': 't\tU\n0\t1,5\n0,001\t-2,25\n0,002\t3\n',
    'spaces and decimal commas': '  0   1,5\n0,001 -2,25\n0,002  3\n',
    'quoted decimal commas': '"t","U"\n0,"1,5"\n"0,001","-2,25"\n"0,002",3\n',
    'spaces after commas': '0, 1.5\n0.001, -2.25\n0.002 , 3\n',
    'title rows and comments': `Run 3; bench 2\nModel,DS1054\n2024\n3\n${CLEAN}# the end\n`,
    'empty last cells': '0,1.5,\n0.001,-2.25,\n,,\n0.002,3,\n',
    'units in the titles': Buffer.from('Time (µs),U [mV]\n0,1500\n1000,-2250\n2000,3000\n', 'latin1'),
    'the time second, and a column of words': 'note,volts,time\na,1.5,0\nb,−2.25,0.001\nc,3,0.002\n',
    'settings beside the samples': 'Length,3,,0,1.5\nSource,CH1,,0.001,-2.25\n,,,0.002,3\n',
    'a row of units': 'Time,Channel A\n(ms),(V)\n\n0,1.5\n1,-2.25\n2,3\n',
  }),
)('CSV: %s', (_, file) => {
  const { seconds, values } = read(file);
  expect([...values]).toEqual([1.5, -2.25, 3]);
  expect([...seconds]).toEqual([0, 0.001, 0.002].map((time) => expect.closeTo(time, 12)));
});

test.each([
  ['volts\n1.5\n2\n', 1],
  ['1,5\n2\n', 1],
  ['1.5,0\n2,0\n', 1],
  ['0;1,5\n0;2\n', 2],
])('CSV with a rate: %j', (file, channel) => {
  const { seconds, values } = read(file, { hertz: 4, channel });
  expect([...values, ...seconds]).toEqual([1.5, 2, 0, 0.25]);
});

test.each([
  ['8-bit', wav('c000', { bits: 8 })],
  ['16-bit', wav('00400080')],
  ['24-bit', wav('000040000080', { bits: 24 })],
  ['32-bit', wav('0000004000000080', { bits: 32 })],
  ['float', wav('0000003f000080bf', { encoding: 3, bits: 32 })],
  ['extensible', wav('00400080', { encoding: 0xfffe, extension: '16001000000000000100' })],
  ['streamed', wav('00400080', { length: 0xffffffff })],
  ['second of two channels', wav('1111004011110080', { channels: 2 }), 2],
])('WAV: %s', (_, file, channel = 1) => {
  const { seconds, values } = read(file, { channel });
  expect([...values, ...seconds]).toEqual([0.5, -1, 0, 1 / 8000]);
});

test.each([
  ['It is empty', ' \n'],
  ['Git LFS pointer', 'version https://git-lfs.github.com/spec/v1\nsize 12\n'],
  ['web page', '<!DOCTYPE html>\n1,2\n3,4'],
  ['another format', 'ID3\x04'],
  ['neither a WAV file nor rows of numbers', 'hello\nworld'],
  ['needs a sample "rate"', '1\n2\n'],
  ['one sample', '0,1\n'],
  ['same time', '0,1\n0,2\n'],
  ['Line 3: the time goes back', '0,1\n2,1\n1,1\n'],
  ['Line 2, column 2: it is empty', '0,1\n1\n'],
  ['Line 2, column 1: "n/a" is not a number', 't,v\nn/a,1\n1,2\n2,3\n'],
  ['Line 2, column 1: "#DIV/0!"', '0,1\n#DIV/0!,1\n2,3\n'],
  ['Line 1 is longer', '1,'.repeat(6000)],
  ['larger than 8 MB', Buffer.alloc(2 ** 23 + 1)],
  ['cut off: 96 bytes', wav('00400080', { length: 100 })],
  ['not plain PCM', wav('0040', { encoding: 6, bits: 8 })],
  ['sample 2 is not a number', wav('000000000000c07f', { encoding: 3, bits: 32 })],
])('refuses with "%s"', (message, file) => {
  expect(() => read(file)).toThrow(message);
});

test.each([
  ['CSV', Buffer.from(CLEAN)],
  ['WAV', wav('0040008011112222')],
])('a damaged %s is refused in our own words, or plays', (_, file) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('09e,;."-\n\0')));
  const edits = fc.array(fc.tuple(fc.nat(file.length), fc.nat(3), fc.array(byte, { maxLength: 3 })), { maxLength: 4 });
  const survives = (list) => {
    const bytes = [...file];
    for (const [at, removed, added] of list) bytes.splice(at, removed, ...added);
    let signal;
    try {
      signal = read(bytes);
    } catch (error) {
      return error.constructor === Error;
    }
    const playback = new Playback(signal, 0, 1, 0, true);
    return [0, 1, 1e6, 1e12].every(
      (time) => Number.isFinite(playback.voltsAt(time)) && playback.monotonicUntil(time) > time,
    );
  };
  fc.assert(fc.property(edits, survives), { seed: 1, numRuns: 3000 });
});
