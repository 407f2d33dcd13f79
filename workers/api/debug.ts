import { parsePin } from '../../src/chip/catalog/pins.ts';
import type { Breakpoint, Stop } from '../../src/lab/debugger/breakpoints.ts';
import type { Cause } from '../../src/lab/debugger/cause.ts';
import { cpuViewOf, type CpuView } from '../../src/lab/debugger/cpu-view.ts';
import type { Goal, Step } from '../../src/lab/debugger/goals.ts';
import type { ProfileRow } from '../../src/lab/debugger/profile.ts';
import { workerClock } from '../clock.ts';
import type { Host } from '../host.ts';

export interface DebugView extends CpuView {
  revision: number;
  /** Running, forwards or backwards. */
  moving: boolean;
  searching: boolean;
  stop: Stop | null;
  /** The ticks that can be reached. */
  start: number;
  end: number;
  /** Changes with the flash's contents, which come only when the caller's are out of date. */
  flashEdition: number;
  flash?: Uint8Array;
}

/** A search backwards serves the worker's messages this often. */
const SLICE_MS = 12;

/** Breakpoints, stepping, going back, and what the debugger's panels show. */
export function debugApi(host: Host) {
  const clock = workerClock();
  // The flash's own count of writes will not do: after going back, the same count may stand for other bytes.
  let flash = { bytes: new Uint8Array(), edition: 0 };

  // A key that repeats must not start a step from the middle of the last one.
  const isStepping = (): boolean => host.lab.debugger.stepping;

  function search(): void {
    const { debugger: debug } = host.lab;
    for (const end = clock.now() + SLICE_MS; debug.searching && clock.now() < end;) debug.searchOn();
    if (debug.searching) clock.after(0, search);
    host.changed();
  }

  function travel<T>(journey: () => T): T {
    host.pause();
    const result = journey();
    host.changed();
    return result;
  }

  return {
    view(knownEdition: number): DebugView {
      const { chip, history, debugger: debug } = host.lab;
      const { bytes } = chip.cpu.flash;
      if (!sameBytes(bytes, flash.bytes)) flash = { bytes: bytes.slice(), edition: flash.edition + 1 };
      return {
        ...cpuViewOf(chip, debug.map),
        revision: host.revision,
        moving: host.pacer.running || debug.searching,
        searching: debug.searching,
        stop: debug.lastStop,
        start: history?.start ?? chip.now,
        end: history?.end ?? chip.now,
        flashEdition: flash.edition,
        flash: knownEdition === flash.edition ? undefined : flash.bytes,
      };
    },
    /** The nets that an edge can be waited for on. */
    signals(): string[] {
      const { chip } = host.lab;
      return chip.nets.all.map(({ name }) => name).filter((name) => parsePin(name) === undefined || chip.findNet(name));
    },
    setBreakpoints: (breakpoints: Breakpoint[]): void => host.lab.debugger.setBreakpoints(breakpoints),
    runTo(goal: Goal): void {
      if (isStepping()) return;
      host.lab.debugger.aim(goal);
      host.runToGoal();
    },
    /** Without a step, to the previous breakpoint. */
    runBack(step?: Step): void {
      if (isStepping()) return;
      host.pause();
      host.lab.debugger.aimBack(step);
      search();
    },
    /** Gives the tick reached. */
    goTo: (time: number): number =>
      travel(() => {
        host.lab.debugger.goTo(time);
        return host.lab.now;
      }),
    goToCause: (signal: string, time: number): Cause => travel(() => host.lab.debugger.goToCause(signal, time)),
    write(space: 'ram' | 'flash', address: number, bytes: number[]): void {
      bytes.forEach((value, i) => host.apply({ type: space, address: address + i, value }));
    },
    setProfiling(on: boolean): void {
      host.lab.debugger.setProfiling(on);
      host.changed();
    },
    profile(): ProfileRow[] | null {
      const { profile, map } = host.lab.debugger;
      return profile && profile.rows(map);
    },
  };
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}
