import { hex } from '../sim/format.ts';

/** A flash address as the manuals write it: 01A0h. */
export function addressText(address: number): string {
  return `${hex(address, 4)}h`;
}
