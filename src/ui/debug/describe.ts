import { baseName } from '../../firmware/paths.ts';
import type { Breakpoint } from '../../lab/debugger/breakpoints.ts';
import type { SourceMap } from '../../lab/debugger/source-map.ts';
import { hex } from '../../sim/format.ts';

const ACCESSES = { change: 'changes', write: 'is written', read: 'is read' };
const EDGES = { rise: 'rises', fall: 'falls', any: 'rises or falls' };

/** `main.c:12`, or else the address. */
export function describeLine(address: number, map: SourceMap): string {
  const entry = map.lineAt(address);
  return entry ? `${baseName(map.info.files[entry.file].path)}:${entry.line}` : `${hex(address, 4)}h`;
}

export function describeBreakpoint(breakpoint: Breakpoint, map: SourceMap): string {
  switch (breakpoint.kind) {
    case 'address':
      return map.routineAt(breakpoint.address)
        ? `${hex(breakpoint.address, 4)}h, ${map.describe(breakpoint.address)}`
        : map.describe(breakpoint.address);
    case 'line':
      return `${baseName(breakpoint.file)}:${breakpoint.line}`;
    case 'watch':
      return `${breakpoint.name ?? `${breakpoint.space === 'ram' ? 'RAM' : 'register'} ${hex(breakpoint.address, 3)}h`} ${ACCESSES[breakpoint.on]}`;
    case 'interrupt':
      return `${breakpoint.name ?? 'any'} interrupt`;
    case 'edge':
      return `${breakpoint.signal} ${EDGES[breakpoint.edge]}`;
  }
}
