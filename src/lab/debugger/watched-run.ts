import type { Chip } from '../../chip/chip.ts';
import { NEVER } from '../../sim/time.ts';
import type { Stop } from './breakpoints.ts';
import type { Arrival } from './goals.ts';
import type { Profile } from './profile.ts';
import type { Traps } from './traps.ts';

/** What runs the machine: its history, if it has one. */
export interface Runner {
  /** Goes some or all of the way. False if something stopped the scheduler. */
  advance(time: number): boolean;
  goTo?(time: number): void;
}

export interface Watch {
  traps: Traps;
  arrival?: Arrival | null;
  profile?: Profile | null;
  /** Hears of each place to stop at, and says whether to. Without it, the first ends the run. */
  shouldStop?: (stop: Stop, time: number) => boolean;
}

const GOAL: Stop = { reason: 'goal' };

/** Runs to `time` or a stop. Observers are on the chip only meanwhile, and only those that are needed. */
export function runWatched(chip: Chip, runner: Runner, time: number, watch: Watch): Stop | null {
  const { scheduler, cpu } = chip;
  const { traps, arrival, profile, shouldStop } = watch;
  const stepTraps = traps.stepwise ? traps : null;
  let stop: Stop | null = null;
  let stopTime = NEVER;
  let interrupted = false;
  const interrupt = (): void => {
    interrupted = true;
    scheduler.stop();
  };
  const consider = (found: Stop, at: number): void => {
    if (shouldStop?.(found, at) === false || at >= stopTime) return;
    stop = found;
    stopTime = at;
    interrupt();
  };
  const considerEdges = (): void => {
    for (const edge of traps.edges)
      for (const at of edge.take()) consider({ reason: 'breakpoint', breakpoint: edge.breakpoint }, at);
  };

  const previousObserver = cpu.observer.onStep;
  if (stepTraps || arrival || profile) {
    cpu.observer.onStep = () => {
      profile?.count();
      const found = stepTraps?.afterStep() ?? (arrival?.() ? GOAL : null);
      if (found) consider(found, chip.now);
    };
  }
  const unprobes = traps.edges.map((edge) =>
    edge.net.probe(() => {
      edge.look();
      interrupt();
    }),
  );
  try {
    // An input may have made an edge since the last run.
    considerEdges();
    while (!stop && chip.now < time) {
      interrupted = false;
      stepTraps?.prepare();
      profile?.prepare();
      const finished = runner.advance(traps.edges.reduce((limit, edge) => Math.min(limit, edge.nextEdge), time));
      profile?.count();
      considerEdges();
      if (!finished && !interrupted) stop = { reason: 'stopped' };
    }
  } finally {
    cpu.observer.onStep = previousObserver;
    for (const unprobe of unprobes) unprobe();
  }
  // The edge of an analog signal may have been reported late.
  if (stopTime < chip.now) {
    runner.goTo?.(stopTime);
    traps.forget();
  }
  return stop;
}
