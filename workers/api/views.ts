import type { Host } from '../host.ts';

export function viewsApi(_host: Host) {
  return {};
}
