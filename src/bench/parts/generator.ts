import * as v from 'valibot';
import { Strength } from '../../sim/drive.ts';
import type { VoltageSource } from '../../sim/voltage.ts';
import type { Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { signalFrequency } from '../pin-drive.ts';
import { Noise } from '../signals/noise.ts';
import { Periodic, SteadyPhase, SweptPhase } from '../signals/periodic.ts';
import { oneOf, pin, quantity, readHertz, readTicks, readVolts, seed, voltage } from '../values.ts';

export const SHAPES = ['sine', 'square', 'triangle', 'sweep', 'noise'] as const;

const keys = {
  pin: key('Pin', 'pin', pin),
  shape: key('Shape', SHAPES, v.optional(oneOf(...SHAPES), 'sine')),
  frequency: key('Frequency', 'text', v.optional(signalFrequency, '1kHz')),
  amplitude: key('Amplitude (peak)', 'text', v.optional(voltage, '1V')),
  offset: key('Offset', 'text', v.optional(voltage, '2.5V')),
  sweepTo: key('Sweep to', 'text', v.optional(signalFrequency, '10kHz')),
  sweepTime: key('Sweep time', 'text', v.optional(quantity('time', 1e-6, 86_400), '1s')),
  seed: key('Seed of the noise', 'number', v.optional(seed, 1)),
};

type Config = ConfigOf<typeof keys>;

/** The signal of a generator that is switched on at `start`. */
export function generatedSignal(config: Config, start: number): VoltageSource {
  const { shape } = config;
  const [hertz, lastHertz] = [readHertz(config.frequency), readHertz(config.sweepTo)];
  const [amplitude, offset] = [readVolts(config.amplitude), readVolts(config.offset)];
  if (shape === 'noise') return new Noise(start, hertz, amplitude, offset, config.seed);
  const phase =
    shape === 'sweep' && lastHertz !== hertz
      ? new SweptPhase(start, hertz, lastHertz, readTicks(config.sweepTime))
      : new SteadyPhase(start, hertz);
  return new Periodic(shape === 'sweep' ? 'sine' : shape, phase, amplitude, offset);
}

class Generator extends Part<Config> {
  constructor(leads: Leads, config: Config) {
    super(leads, config);
    leads.driver(config.pin).generate(generatedSignal(config, leads.now), Strength.Part);
  }
}

export const generator = defineKind({
  title: 'Function generator',
  summary: 'Sine, square, triangle, sweep or noise',
  keys,
  create: (leads, config) => new Generator(leads, config),
});
