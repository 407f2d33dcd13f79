import type { Chip } from '../../chip/chip.ts';
import type { Net } from '../../sim/net.ts';
import { NEVER, toTicks } from '../../sim/time.ts';
import type { Voltage } from '../../sim/voltage.ts';
import type { Condition } from '../conditions.ts';
import type { Pilot } from '../pilot.ts';
import type { Source } from '../signals.ts';
import { Curve } from './curve.ts';
import { Pulses, type Periods } from './pulses.ts';

/** How often to see whether a pin's voltage has become a steady wave, which need not be sampled for long. */
const REVIEW_TICKS = toTicks(200e-6);

export interface Measurement {
  edges: number;
  periods?: Periods;
  /** In volts. A logic signal inside the chip has none. */
  extremes?: { min: number; max: number };
}

/** Watches a signal for a time. A steady wave costs next to nothing, however fast it is. */
export function measure(pilot: Pilot, { net, voltage }: Source, seconds: number): Measurement {
  const logic = net && new NetMeter(net);
  const volts = voltage && new VoltMeter(voltage, new Curve(smoothTicks(pilot.lab.chip)));
  const never: Condition = {
    holds() {
      if (logic?.isSteady) volts?.pause();
      return false;
    },
    watch() {
      volts?.resume();
      const unprobe = net?.probe(() => {
        logic!.update();
        volts?.resume();
      });
      return () => {
        unprobe?.();
        volts?.pause();
      };
    },
    nextLook: () => (logic && volts?.sampling ? pilot.lab.now + REVIEW_TICKS : NEVER),
  };
  pilot.until(never, seconds);

  const levels = volts?.curve.digest();
  // A pin that has carried a wave is a logic signal, and its samples have gaps.
  const { edges, means } = !levels || logic?.sawWave ? logic!.finish() : levels;
  return { edges, periods: means, extremes: volts && { min: volts.curve.min, max: volts.curve.max } };
}

/** How far apart the samples of a continuous voltage may be. Every one stems from a moving source on a pin. */
function smoothTicks({ gpio }: Chip): number {
  return Math.max(...gpio.pins.map(({ source }) => (source === null ? 0 : Math.ceil(source.sampleTicks) + 1)));
}

class VoltMeter {
  private unprobe: (() => void) | undefined;

  constructor(
    private readonly voltage: Voltage,
    readonly curve: Curve,
  ) {}

  get sampling(): boolean {
    return this.unprobe !== undefined;
  }

  resume(): void {
    this.unprobe ??= this.voltage.probe((time, volts) => this.curve.add(time, volts));
  }

  pause(): void {
    this.unprobe?.();
    this.unprobe = undefined;
  }
}

/** Follows a net one stretch at a time: a level, or a steady wave. */
class NetMeter {
  sawWave = this.net.wave !== null;

  private readonly pulses = new Pulses(this.net.level);
  private since = this.net.scheduler.now;
  private level = this.net.level;
  private wave = this.net.wave;

  constructor(private readonly net: Net) {}

  /** Whether the present stretch is a wave that has shown both its levels. */
  get isSteady(): boolean {
    return this.wave !== null && this.net.scheduler.now - this.since > this.wave.periodTicks;
  }

  update(): void {
    const { scheduler, level, wave } = this.net;
    this.endStretch(scheduler.now);
    this.level = level;
    this.wave = wave;
    this.sawWave ||= wave !== null;
  }

  finish(): Pulses {
    this.endStretch(this.net.scheduler.now + 1);
    return this.pulses;
  }

  private endStretch(end: number): void {
    if (end <= this.since) return;
    if (this.wave === null) this.pulses.addLevel(this.since, this.level);
    else this.pulses.addWave(this.since, end, this.wave);
    this.since = end;
  }
}
