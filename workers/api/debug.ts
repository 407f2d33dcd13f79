import type { Host } from '../host.ts';

export function debugApi(_host: Host) {
  return {};
}
