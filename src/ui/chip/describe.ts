import type { PinSnapshot } from '../../lab/snapshot-pins.ts';
import { formatQuantity } from '../../sim/format.ts';

const SHORT_MODES: Record<string, string> = {
  'open drain, drives high': 'drain high',
  'open drain, drives low': 'drain low',
  'slow strong': 'slow',
  'high-Z analog': 'analog',
};

export function levelOf({ high }: PinSnapshot): string {
  return high ? 'high' : 'low';
}

/** The one fact most worth the little room beside the pin. */
export function captionOf(pin: PinSnapshot): string {
  const { analog, held, mode } = pin;
  // The button that releases the pin takes the unit's room.
  if (analog) return held && pin.swing ? voltsOf(pin).replace(' V', '') : voltsOf(pin);
  return frequencyOf(pin) ?? (held ? 'held' : (SHORT_MODES[mode] ?? mode));
}

/** Everything after the level: what the pin does, its drive mode, and who drives it. */
export function factsOf(pin: PinSnapshot): string[] {
  const { pace, analog, mode, driver } = pin;
  const duty = pace?.steady ? ` at ${(pace.duty * 100).toFixed(1)} %` : '';
  const who = driver ? `${driver.weak ? 'pulled' : 'driven'} by ${driver.name}` : 'floating';
  return [pace && !analog ? frequencyOf(pin) + duty : voltsOf(pin), `${mode} mode`, who];
}

function frequencyOf({ pace }: PinSnapshot): string | null {
  return pace && (pace.steady ? formatQuantity(pace.hertz, 'Hz') : `~${formatQuantity(pace.hertz, 'Hz', 2)}`);
}

function voltsOf({ volts, swing }: PinSnapshot): string {
  return `${swing ? swing.map((end) => end.toFixed(1)).join('–') : volts.toFixed(2)} V`;
}
