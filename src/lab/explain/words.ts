import type { Condition } from '../../chip/digital/routing.ts';
import { formatQuantity } from '../../sim/format.ts';
import { toSeconds } from '../../sim/time.ts';

/** By the code of a look-up table, digital or analog. */
export const LUT_NAMES = [
  ['FALSE', 'A AND B', 'A AND NOT B', 'A'],
  ['NOT A AND B', 'B', 'A XOR B', 'A OR B'],
  ['A NOR B', 'A XNOR B', 'NOT B', 'A OR NOT B'],
  ['NOT A', 'NOT A OR B', 'A NAND B', 'TRUE'],
].flat();

const ROW_NETS: Record<string, string> = {
  select: 'selector',
  in: 'input',
  out: 'output',
  lut: 'LUT',
  bc: 'broadcast',
};
const BLOCK_NETS: Record<string, string> = { out: 'primary output', aux: 'auxiliary output', irq: 'interrupt' };

/** A net's name as it reads in a sentence: `Row0.lut2` is "row 0 LUT 2". */
export function spoken(net: string): string {
  const [, row, kind, line] = /^Row(\d)\.([a-z]+)(\d?)$/.exec(net) ?? [];
  if (kind in ROW_NETS) return `row ${row} ${ROW_NETS[kind]} ${line}`.trim();
  const [owner, terminal] = net.split('.');
  if (terminal === 'global') return owner.replace('Column', 'column ');
  return terminal in BLOCK_NETS ? `${owner}'s ${BLOCK_NETS[terminal]}` : net;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export function hertz(value: number): string {
  return formatQuantity(value, 'Hz');
}

export function duration(ticks: number, digits?: number): string {
  return formatQuantity(toSeconds(ticks), 's', digits);
}

/** A UART's frame: "8N1". */
export function framing(parity: string): string {
  return `8${parity[0].toUpperCase()}1`;
}

export function percent(fraction: number): string {
  return `${Number((100 * fraction).toFixed(1))} %`;
}

export function volts(value: number): string {
  return `${value.toFixed(2).replace(/^-(0\.00)$/, '$1')} V`;
}

/** A whole number with its thousands set apart: "57 692". */
export function grouped(value: number): string {
  const digits = String(Math.round(value));
  return digits.length > 4 ? digits.replace(/\B(?=(\d{3})+$)/g, ' ') : digits;
}

/** "PRT1GS bit 4" or "RDI0RI bits 3:2". */
export function bitsOf({ register, mask }: Condition): string {
  const [high, low] = [mask, mask & -mask].map((bits) => 31 - Math.clz32(bits));
  return high === low ? `${register} bit ${low}` : `${register} bits ${high}:${low}`;
}
