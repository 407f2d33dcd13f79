import * as v from 'valibot';
import { addressesOfLine, type Breakpoint } from '../../lab/debugger/breakpoints.ts';
import type { SourceMap } from '../../lab/debugger/source-map.ts';
import type { Place } from '../code/focus.ts';
import { attempt, notify } from '../lab/notices.ts';
import { createSection } from '../lab/section.ts';
import { worker } from '../lab/worker.ts';
import { useCpu } from './cpu.ts';

const MOST_BREAKPOINTS = 1000;

const whole = (least: number, most: number) => v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const address = whole(0, 0xffff);
const name = v.pipe(v.string(), v.maxLength(1000));
const disabled = v.optional(v.boolean());

const breakpointSchema = v.variant('kind', [
  v.object({ kind: v.literal('address'), address, disabled }),
  v.object({ kind: v.literal('line'), file: name, line: whole(1, 2 ** 31), disabled }),
  v.object({
    kind: v.literal('watch'),
    space: v.picklist(['ram', 'register']),
    address,
    length: whole(1, 0x10000),
    on: v.picklist(['change', 'write', 'read']),
    name: v.optional(name),
    disabled,
  }),
  v.object({ kind: v.literal('interrupt'), name: v.optional(name), disabled }),
  v.object({ kind: v.literal('edge'), signal: name, edge: v.picklist(['rise', 'fall', 'any']), disabled }),
]);

export const useBreakpoints = createSection<{ breakpoints: Breakpoint[] }>({
  schema: v.object({ breakpoints: v.optional(v.pipe(v.array(breakpointSchema), v.maxLength(MOST_BREAKPOINTS)), []) }),
  initial: { breakpoints: [] },
  install: ({ breakpoints }) => worker.debug.setBreakpoints(breakpoints),
});

export function changeBreakpoints(change: (breakpoints: Breakpoint[]) => Breakpoint[]): void {
  const breakpoints = change(useBreakpoints.getState().breakpoints);
  if (breakpoints.length > MOST_BREAKPOINTS)
    return notify('error', `A lab has at most ${MOST_BREAKPOINTS} breakpoints.`);
  useBreakpoints.setState({ breakpoints });
  attempt(worker.debug.setBreakpoints(breakpoints));
}

export function sameBreakpoint(a: Breakpoint, b: Breakpoint): boolean {
  const identity = (breakpoint: Breakpoint) =>
    JSON.stringify(breakpoint, [
      'kind',
      'address',
      'file',
      'line',
      'space',
      'length',
      'on',
      'signal',
      'edge',
      ...(breakpoint.kind === 'interrupt' ? ['name'] : []),
    ]);
  return identity(a) === identity(b);
}

export function addBreakpoint(added: Breakpoint): void {
  changeBreakpoints((all) => [...all.filter((other) => !sameBreakpoint(other, added)), added]);
}

/** Removes those that `matches` picks or, if there are none, adds the breakpoint. */
export function toggleBreakpoint(
  breakpoint: Breakpoint,
  matches = (other: Breakpoint) => sameBreakpoint(other, breakpoint),
): void {
  changeBreakpoints((all) => (all.some(matches) ? all.filter((other) => !matches(other)) : [...all, breakpoint]));
}

/** Where in flash a breakpoint stops. */
export function addressesOf(breakpoint: Breakpoint, { info }: SourceMap): number[] {
  if (breakpoint.kind === 'address') return [breakpoint.address];
  return breakpoint.kind === 'line' ? addressesOfLine(info, breakpoint.file, breakpoint.line) : [];
}

/** A breakpoint for that place. A line with no code stands for the next that has some. */
function breakpointAt(place: Place): Breakpoint | undefined {
  if ('address' in place) return { kind: 'address', address: place.address };
  const { files, lines } = useCpu.getState().map.info;
  const line = lines.reduce(
    (first, { file, line }) => (file === place.file && line >= place.line ? Math.min(first, line) : first),
    Infinity,
  );
  if (line !== Infinity) return { kind: 'line', file: files[place.file].path, line };
  notify('news', 'There is no code at or after that line.');
  return undefined;
}

export function toggleBreakpointAt(place: Place): void {
  const { map } = useCpu.getState();
  // One that an edit has left on a line with no code.
  const here: Breakpoint | undefined =
    'line' in place ? { kind: 'line', file: map.info.files[place.file].path, line: place.line } : undefined;
  const isSet = here && useBreakpoints.getState().breakpoints.some((other) => sameBreakpoint(other, here));
  const breakpoint = isSet ? here : breakpointAt(place);
  if (!breakpoint) return;
  const addresses = addressesOf(breakpoint, map);
  toggleBreakpoint(
    breakpoint,
    (other) => sameBreakpoint(other, breakpoint) || addressesOf(other, map).some((at) => addresses.includes(at)),
  );
}

export function runToPlace(place: Place): void {
  const breakpoint = breakpointAt(place);
  if (breakpoint)
    attempt(worker.debug.runTo({ kind: 'to', addresses: addressesOf(breakpoint, useCpu.getState().map) }));
}
