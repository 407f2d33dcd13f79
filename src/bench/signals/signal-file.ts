import { failedDownload } from '../../firmware/formats/foreign.ts';
import { decodeText } from '../../firmware/text.ts';
import { readCsv } from './csv.ts';
import { MOST_SECONDS, MOST_SIGNAL_BYTES, type Signal, type SignalOptions } from './signal.ts';
import { isWav, readWav } from './wav.ts';

/** What people bring by mistake, by how it begins. */
const STRANGERS: readonly (readonly [RegExp, string])[] = [
  [/^\s*$/, 'It is empty.'],
  [/^(?:ID3|OggS|fLaC|FORM|RIFX|RF64|.{4}ftyp)/s, 'It is sound in another format. Save it as a 16-bit PCM WAV file.'],
  [/^PK\W/, 'It is a spreadsheet or a zip. Save the sheet as CSV.'],
];
const BASE64_CHUNK = 0x3000;

function checkSize(bytes: Uint8Array): void {
  if (bytes.length > MOST_SIGNAL_BYTES)
    throw new Error(`It is larger than ${MOST_SIGNAL_BYTES / 2 ** 20} MB, which is the limit for a signal file.`);
}

function readText(bytes: Uint8Array, options: SignalOptions): Signal {
  const text = decodeText(bytes);
  const problem = failedDownload(text) ?? STRANGERS.find(([start]) => start.test(text))?.[1];
  if (problem) throw new Error(problem);
  return readCsv(text, options);
}

/** Goes by the contents, not the name. What it throws leaves naming the file to the caller. */
export function readSignal(bytes: Uint8Array, options: SignalOptions): Signal {
  checkSize(bytes);
  const signal = isWav(bytes) ? readWav(bytes, options) : readText(bytes, options);
  const length = signal.seconds.at(-1)! - signal.seconds[0];
  if (length === 0) throw new Error('All its samples have the same time.');
  if (length > MOST_SECONDS) throw new Error('It lasts more than a day, which is the limit.');
  return signal;
}

/** A recording's configuration with its file inside it, so that it needs no file system from here on. */
export function withSignal<Config extends object>(config: Config, file: Uint8Array): Config & { samples: string } {
  checkSize(file);
  let samples = '';
  for (let at = 0; at < file.length; at += BASE64_CHUNK)
    samples += btoa(String.fromCharCode(...file.subarray(at, at + BASE64_CHUNK)));
  return { ...config, samples };
}

/** The file that `withSignal` put there. */
export function signalFile(samples: string): Uint8Array {
  const text = atob(samples);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}
