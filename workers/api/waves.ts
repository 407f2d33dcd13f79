import type { Host } from '../host.ts';

export function wavesApi(_host: Host) {
  return {};
}
