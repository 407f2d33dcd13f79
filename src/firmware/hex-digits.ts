export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** A flash address as the manuals write it: 01A0h. */
export function addressText(address: number): string {
  return `${hex(address, 4)}h`;
}
