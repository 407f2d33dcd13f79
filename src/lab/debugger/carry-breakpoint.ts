import type { DebugInfo } from '../../firmware/debug-info.ts';
import type { Breakpoint } from './breakpoints.ts';
import { SourceMap } from './source-map.ts';

/** Where a line has got to in an edited text: the same words with the most of the same lines round them. */
function followLine(line: number, before: string[], after: string[]): number {
  const index = line - 1;
  const agreeing = (candidate: number, direction: number) => {
    let distance = 1;
    while (
      before[index + direction * distance] !== undefined &&
      before[index + direction * distance] === after[candidate + direction * distance]
    )
      distance++;
    return distance;
  };
  let best = { index, score: 0 };
  after.forEach((text, candidate) => {
    const score = text === before[index] ? agreeing(candidate, -1) + agreeing(candidate, 1) : 0;
    if (score > best.score) best = { index: candidate, score };
  });
  return best.index + 1;
}

/** Makes a breakpoint mean in a new build what it meant in the old one. */
export function carryBreakpoint(breakpoint: Breakpoint, before: DebugInfo, after: DebugInfo): Breakpoint {
  if (breakpoint.kind === 'watch' && breakpoint.space === 'ram') {
    const global = after.globals.find(({ name }) => name === breakpoint.name);
    return global ? { ...breakpoint, address: global.address, length: global.type.size } : breakpoint;
  }
  if (breakpoint.kind === 'address') {
    const entry = new SourceMap(before).lineStartingAt(breakpoint.address);
    if (!entry) return breakpoint;
    return carryBreakpoint(
      { kind: 'line', file: before.files[entry.file].path, line: entry.line, disabled: breakpoint.disabled },
      before,
      after,
    );
  }
  if (breakpoint.kind !== 'line') return breakpoint;
  const [old, edited] = [before, after].map(({ files }) =>
    files.find(({ path }) => path === breakpoint.file)?.text?.split('\n'),
  );
  return old && edited ? { ...breakpoint, line: followLine(breakpoint.line, old, edited) } : breakpoint;
}
