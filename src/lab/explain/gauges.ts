import type { Chip } from '../../chip/chip.ts';
import type { Net } from '../../sim/net.ts';
import { findSignal } from '../recording/signals.ts';
import { PaceMeter } from '../snapshot-pace.ts';
import { SwingMeter } from '../snapshot-swing.ts';
import { SAR } from './analog/converters.ts';
import { hertz, volts } from './words.ts';

/** What a schematic shows on a signal. */
export interface Reading {
  readonly state: 'high' | 'low' | 'fast' | 'analog' | 'clipping';
  readonly text: string;
}

interface Gauge {
  /** `speed` is the multiple of real time, and 0 while paused. */
  read(wallSeconds: number, speed: number): Reading;
  stop?(): void;
}

/** A gauge that nobody has read for this long lets go of its net. */
export const IDLE_SECONDS = 2;

/** A wave that clips only at its peaks is caught there only now and then. */
const CLIPPING_HOLD_SECONDS = 2;

/** Reads the signals that are in view. It only watches, and only those. */
export class Gauges {
  private readonly gauges = new Map<string, { gauge: Gauge | null; lastRead: number }>();

  constructor(private readonly chip: Chip) {}

  /** Names that stand for nothing on this chip are left out. */
  read(names: readonly string[], wallSeconds: number, speed: number): Record<string, Reading> {
    const readings: Record<string, Reading> = {};
    for (const name of names) {
      const { gauge } = this.gauges.get(name) ?? { gauge: this.gaugeFor(name) };
      this.gauges.set(name, { gauge, lastRead: wallSeconds });
      if (gauge) readings[name] = gauge.read(wallSeconds, speed);
    }
    this.dropIdle(wallSeconds);
    return readings;
  }

  dropIdle(wallSeconds: number): void {
    for (const [name, { gauge, lastRead }] of this.gauges) {
      if (wallSeconds - lastRead < IDLE_SECONDS) continue;
      gauge?.stop?.();
      this.gauges.delete(name);
    }
  }

  private gaugeFor(name: string): Gauge | null {
    const { chip } = this;
    if (name === SAR || /^DEC\d$/.test(name)) return resultGauge(chip, name);
    const signal = findSignal(chip, name);
    if (signal?.kind === 'net') return netGauge(signal.net);
    if (signal?.kind !== 'voltage') return null;
    const block = name.replace(/\.out$/, '');
    if (chip.analog.blockState(block)) return blockGauge(chip, block);
    const show = voltmeter();
    return {
      read: (wallSeconds, speed) => ({ state: 'analog', text: show(signal.voltage.volts, wallSeconds, speed) }),
    };
  }
}

function netGauge(net: Net): Gauge {
  const meter = new PaceMeter(net);
  return {
    read(wallSeconds, speed) {
      const pace = meter.read(wallSeconds, speed);
      const state = net.level ? 'high' : 'low';
      if (!pace) return { state, text: state };
      return { state: speed > 0 ? 'fast' : state, text: pace.steady ? hertz(pace.hertz) : 'busy' };
    },
    stop: () => meter.stop(),
  };
}

/** Writes a voltage or, while it moves too fast to be read, its range. */
function voltmeter(): (value: number, wallSeconds: number, speed: number) => string {
  const meter = new SwingMeter();
  return (value, wallSeconds, speed) => {
    const swing = speed > 0 ? meter.read(wallSeconds, value) : null;
    return swing ? swing.map((end) => end.toFixed(1)).join('–') : volts(value);
  };
}

/** A block's settled output: an auto-zeroed one is at AGND for half of each cycle. */
function blockGauge({ analog }: Chip, block: string): Gauge {
  const show = voltmeter();
  let lastClipped = -Infinity;
  return {
    read(wallSeconds, speed) {
      const state = analog.blockState(block)!;
      if (state.clipping) lastClipped = wallSeconds;
      const flagged = state.clipping || (speed > 0 && wallSeconds - lastClipped < CLIPPING_HOLD_SECONDS);
      return { state: flagged ? 'clipping' : 'analog', text: show(state.volts, wallSeconds, speed) };
    },
  };
}

/** The number in a converter's result registers. */
function resultGauge({ registers, analog }: Chip, name: string): Gauge {
  const [high, low] = ['DH', 'DL'].map((half) => registers.named(`${name === SAR ? 'SADC' : name}_${half}`));
  const leftAligned = registers.named('SADC_CR3').field('LALIGN');
  return {
    read() {
      const result = (high.peek() << (name === SAR && leftAligned.on ? 2 : 8)) | low.peek();
      const signed = name !== SAR && analog.decimators[Number(name.at(-1))]?.settings.signed;
      return { state: 'analog', text: `= ${signed ? (result << 16) >> 16 : result}`.replace('-', '−') };
    },
  };
}
