import { toTicks } from '../../sim/time.ts';
import type { Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { pin } from '../values.ts';

/** About a tenth of a second in all, at a rate that round frequencies do not beat with. */
const SAMPLES = 128;
const SAMPLE_TICKS = toTicks(797.3e-6);
const LONGEST_FAST_PERIOD = (SAMPLES * SAMPLE_TICKS) / 4;

const keys = { pin: key('Pin', 'pin', pin) };

/** Draws no current. Beside the voltage now, it shows the mean and the extremes of the last tenth of a second. */
class Voltmeter extends Part<ConfigOf<typeof keys>> {
  private readonly pin = this.leads.socket.pin(this.config.pin);
  private readonly samples = new Float64Array(SAMPLES).fill(this.pin.volts);
  private taken = 0;
  private readonly timer = this.leads.task(() => this.sample());

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config);
    this.sample();
  }

  override view(): { volts: number; mean: number; min: number; max: number } {
    const { samples, taken } = this;
    const { volts, course, net } = this.pin;
    const { wave } = net;
    // Samples would only estimate the duty of a fast wave, and could miss its pulses.
    if (wave !== null && course !== null && wave.periodTicks < LONGEST_FAST_PERIOD) {
      const cycle = wave.cycleAt(this.leads.now);
      const [min, max] = [course.voltsAt(wave.fallTime(cycle)), course.voltsAt(wave.riseTime(cycle))];
      return { volts, mean: min + (max - min) * wave.duty, min, max };
    }
    // A raised cosine keeps part cycles out of the mean.
    const weight = (index: number): number => (1 - Math.cos((2 * Math.PI * (index - taken)) / SAMPLES)) / SAMPLES;
    const mean = samples.reduce((sum, sample, index) => sum + sample * weight(index), 0);
    return { volts, mean, min: Math.min(...samples), max: Math.max(...samples) };
  }

  private sample(): void {
    this.samples[this.taken] = this.pin.volts;
    this.taken = (this.taken + 1) % SAMPLES;
    this.timer.after(SAMPLE_TICKS);
  }
}

export const voltmeter = defineKind({
  title: 'Voltmeter',
  summary: 'The mean and the extremes',
  keys,
  create: (leads, config) => new Voltmeter(leads, config),
});
