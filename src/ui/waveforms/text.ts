import { interruptsOf } from '../../chip/catalog/interrupts.ts';
import type { PartSpec } from '../../chip/catalog/parts.ts';
import { duration, framing, grouped } from '../../lab/explain/words.ts';
import type { DecoderSettings } from '../../lab/recording/decoders/decoder.ts';
import type { Lane } from '../../lab/recording/lanes.ts';
import { clamp } from '../../sim/clamp.ts';
import { formatQuantity, hex } from '../../sim/format.ts';
import { TICKS_PER_SECOND } from '../../sim/time.ts';
import type { Timing } from '../../sim/trace/measure.ts';

/** A point in time, with enough digits to tell it from its neighbours a pixel away. */
export function moment(ticks: number, ticksPerPixel: number): string {
  return duration(ticks, clamp(Math.ceil(Math.log10(Math.abs(ticks) / ticksPerPixel)) + 1, 3, 15));
}

export function frequency(periodTicks: number, digits?: number): string {
  return formatQuantity(TICKS_PER_SECOND / periodTicks, 'Hz', digits);
}

export function volts(value: number): string {
  return Number.isNaN(value) ? '–' : `${value.toFixed(3)} V`;
}

/** The means of an irregular signal are marked, and have fewer digits to flicker. */
export function timingText({ period, high, regular }: Timing): { frequency: string; duty: string; width: string } {
  const [mark, digits] = regular ? ['', 4] : ['≈ ', 2];
  return {
    frequency: mark + frequency(period, digits),
    duty: `${((100 * high) / period).toFixed(regular ? 1 : 0).replace('100.0', '100')} %`,
    width: duration(high, digits),
  };
}

export function valueText(kind: Lane['kind'], value: number, part: PartSpec): string {
  if (kind === 'voltage') return volts(value);
  if (kind === 'bus') return `${hex(value)}h`;
  if (kind === 'net') return String(value);
  return interruptsOf(part).find(({ vector }) => vector === value)?.name ?? 'main';
}

export function decoderText(settings: DecoderSettings): string {
  if (settings.protocol === 'i2c') return `SDA ${settings.sda}, SCL ${settings.scl}`;
  if (settings.protocol === 'spi')
    return `mode ${settings.mode}, ${settings.lsbFirst ? 'LSB' : 'MSB'} first, clock ${settings.clock}`;
  return `${grouped(settings.baud)} baud, ${framing(settings.parity)}${settings.inverted ? ', inverted' : ''}`;
}
