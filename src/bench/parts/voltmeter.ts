import { toTicks } from '../../sim/time.ts';
import type { Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { pin } from '../values.ts';

/** About a tenth of a second in all, at a rate that round frequencies do not beat with. */
const SAMPLES = 128;
const SAMPLE_TICKS = toTicks(797.3e-6);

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
    const { samples, taken, pin } = this;
    const [min, max] = [Math.min(...samples), Math.max(...samples)];
    const { wave } = pin.net;
    // Samples would only estimate the duty of a fast wave. Otherwise, a raised cosine keeps part cycles out of the mean.
    const mean =
      wave !== null && wave.periodTicks < (SAMPLES * SAMPLE_TICKS) / 4
        ? min + (max - min) * wave.duty
        : samples.reduce((sum, volts, i) => sum + volts * (1 - Math.cos((2 * Math.PI * (i - taken)) / SAMPLES)), 0) /
          SAMPLES;
    return { volts: pin.volts, mean, min, max };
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
