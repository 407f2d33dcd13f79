import type { Net } from '../../sim/net.ts';
import type { Pilot } from '../pilot.ts';
import { findSource } from '../signals.ts';
import { Curve } from './curve.ts';
import { Pulses, type Periods } from './pulses.ts';

export interface Measurement {
  edges: number;
  periods?: Periods;
  /** In volts, if they were asked for. */
  extremes?: { min: number; max: number };
}

/** Watches a signal for a time. Without `withExtremes`, a steady wave costs nothing however fast it is. */
export function measure(pilot: Pilot, signal: string, seconds: number, withExtremes: boolean): Measurement {
  const { net, voltage } = findSource(pilot.lab.chip, signal);
  if (withExtremes && !voltage) throw new Error(`${signal} is a logic signal, so it has no min or max.`);
  const meter = net && new NetMeter(net);
  const curve = new Curve();
  const needsVolts = (): boolean => withExtremes || !meter?.sawWave;
  let unprobe = needsVolts() ? voltage?.probe((time, volts) => curve.add(time, volts)) : undefined;
  const stopSampling = (): void => {
    unprobe?.();
    unprobe = undefined;
  };
  const unprobeNet = net?.probe(() => {
    meter!.update();
    if (!needsVolts()) stopSampling();
  });
  try {
    pilot.run(seconds);
  } finally {
    stopSampling();
    unprobeNet?.();
  }
  const levels = curve.digest();
  const { edges, means } = meter && (meter.sawWave || !voltage) ? meter.finish() : levels;
  return { edges, periods: means, extremes: withExtremes ? { min: curve.min, max: curve.max } : undefined };
}

/** Follows a net one stretch at a time: a level, or a steady wave. */
class NetMeter {
  sawWave = this.net.wave !== null;

  private readonly pulses = new Pulses(this.net.level);
  private since = this.net.scheduler.now;
  private level = this.net.level;
  private wave = this.net.wave;

  constructor(private readonly net: Net) {}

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
    if (end === this.since) return;
    if (this.wave === null) this.pulses.addLevel(this.since, this.level);
    else this.pulses.addWave(this.since, end, this.wave);
    this.since = end;
  }
}
