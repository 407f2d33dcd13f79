import type { Host } from '../host.ts';

export function benchApi(_host: Host) {
  return {};
}
