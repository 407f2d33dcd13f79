import * as v from 'valibot';
import { Strength } from '../../sim/drive.ts';
import { outside } from '../../sim/outside.ts';
import { toSeconds } from '../../sim/time.ts';
import type { Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { signalFrequency } from '../pin-drive.ts';
import { Playback } from '../signals/playback.ts';
import { readSignal, signalFile } from '../signals/signal-file.ts';
import { MOST_SIGNAL_BYTES, type Signal } from '../signals/signal.ts';
import { flag, number, pin, readHertz, readVolts, text, voltage, wholeNumber } from '../values.ts';

/** Sound swings both ways, so it needs lifting into the chip's range. */
const DEFAULT_OFFSETS = { wav: 2.5, csv: 0 };

const keys = {
  pin: key('Pin', 'pin', pin),
  file: key('CSV or WAV file', 'file', text),
  channel: key('Channel', 'number', v.optional(wholeNumber(1, 1000), 1)),
  rate: key("Sample rate (else the file's)", 'text', v.optional(signalFrequency)),
  gain: key('Gain', 'number', v.optional(number(-1e6, 1e6), 1)),
  offset: key('Offset (else 2.5V for WAV)', 'text', v.optional(voltage)),
  repeat: key('Repeat', 'flag', v.optional(flag, false)),
  samples: key('The file, in base 64', 'hidden', v.optional(v.pipe(text, v.maxLength(MOST_SIGNAL_BYTES * 1.5)))),
};

type Config = ConfigOf<typeof keys>;

/** A configuration is checked and then built, which need not read a long file twice. */
const signals = new WeakMap<Config, Signal>();

function signalOf(config: Config): Signal | null {
  const { samples, channel, rate } = config;
  if (samples === undefined) return null;
  const hertz = rate === undefined ? undefined : readHertz(rate);
  const signal = signals.get(config) ?? outside(readSignal(signalFile(samples), { channel, hertz }));
  signals.set(config, signal);
  return signal;
}

/** Plays a file into a pin, from the moment it is added and again at each `play`. */
export class Recording extends Part<Config> {
  private readonly driver = this.leads.driver(this.config.pin);
  private readonly signal = signalOf(this.config);
  private playback: Playback | null = null;

  constructor(leads: Leads, config: Config) {
    super(leads, config);
    this.act();
  }

  override act(): void {
    const { signal, config, leads } = this;
    if (signal === null) return leads.warn('no-samples', `plays nothing: ${config.file} did not come with it.`);
    const offset = config.offset === undefined ? DEFAULT_OFFSETS[signal.format] : readVolts(config.offset);
    this.playback = new Playback(signal, leads.now, config.gain, offset, config.repeat);
    this.driver.generate(this.playback, Strength.Part);
  }

  override view(): { volts: number; seconds: number; length: number } {
    const { playback, driver, leads } = this;
    const [position, length] = playback ? [playback.positionAt(leads.now), playback.lengthTicks] : [0, 0];
    return { volts: driver.pin.volts, seconds: toSeconds(position), length: toSeconds(length) };
  }
}

export const recording = defineKind({
  title: 'Recorded signal',
  summary: 'Plays a CSV or WAV file',
  keys,
  actions: ['play'],
  fault(config) {
    try {
      signalOf(config);
      return undefined;
    } catch (error) {
      return `${config.file}: ${(error as Error).message}`;
    }
  },
  create: (leads, config) => new Recording(leads, config),
});
