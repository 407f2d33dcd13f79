import { clamp } from './clamp.ts';

/** Upper-case hexadecimal, with no prefix or suffix. */
export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k', 'M', 'G'];
const UNPREFIXED = PREFIXES.indexOf('');

/** A quantity as an instrument shows it: `5.859 kHz`, `22 µs`. Seconds never take a prefix above one. */
export function formatQuantity(value: number, unit: string, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const thousands = rounded === 0 || !Number.isFinite(rounded) ? 0 : Math.floor(Math.log10(Math.abs(rounded)) / 3);
  const largest = unit === 's' ? UNPREFIXED : PREFIXES.length - 1;
  const index = clamp(UNPREFIXED + thousands, 0, largest);
  return `${Number((rounded / 1000 ** (index - UNPREFIXED)).toPrecision(digits))} ${PREFIXES[index]}${unit}`;
}
