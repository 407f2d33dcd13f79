import type { Chip } from '../../chip/chip.ts';
import type { DebugInfo } from '../../firmware/debug-info.ts';
import type { History } from '../history/history.ts';
import type { Breakpoint, Stop } from './breakpoints.ts';
import { goToCause, type Cause } from './cause.ts';
import { SourceMap, NO_DEBUG_INFO } from './source-map.ts';
import { arrivalAt, arrivalBefore, type Arrival, type Goal, type Step } from './goals.ts';
import { Profile } from './profile.ts';
import { searchBack } from './search-back.ts';
import { NO_FRAME, innermostFrame } from './stack.ts';
import { Traps } from './traps.ts';
import { runWatched, type Runner } from './watched-run.ts';

/** Decides where runs end, forwards and backwards. It only watches, and with nothing set it is not even on the chip. */
export class Debugger {
  map = new SourceMap(NO_DEBUG_INFO);
  profile: Profile | null = null;
  /** Why the machine is where it is, until it moves again. */
  lastStop: Stop | null = null;

  private readonly runner: Runner;
  private breakpoints: readonly Breakpoint[] = [];
  private traps: Traps;
  private arrival: Arrival | null = null;
  private search: { steps: Generator<void, Stop>; origin: number } | null = null;

  constructor(
    private readonly chip: Chip,
    private readonly history: History | null,
  ) {
    this.runner = history ?? {
      advance(time) {
        chip.runUntil(time);
        return chip.now === time;
      },
    };
    this.traps = new Traps(chip, this.map, []);
  }

  get searching(): boolean {
    return this.search !== null;
  }

  /** Whether a goal or a search is under way. */
  get stepping(): boolean {
    return this.arrival !== null || this.searching;
  }

  setInfo(info: DebugInfo): void {
    this.map = new SourceMap(info);
    this.setBreakpoints(this.breakpoints);
  }

  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    this.breakpoints = breakpoints;
    this.traps = new Traps(this.chip, this.map, breakpoints);
  }

  /** Starts a new profile, or ends it. */
  setProfiling(on: boolean): void {
    this.profile = on ? new Profile(this.chip) : null;
  }

  /** Makes ordinary runs end at the goal, however many it takes. Any stop clears it. */
  aim(goal: Goal | null): void {
    this.endSearch();
    if (goal?.kind === 'out') this.requireCaller();
    this.arrival = goal && arrivalAt(goal, this.chip.cpu, this.map);
  }

  runUntil(time: number): Stop | null {
    this.endSearch();
    const { traps, arrival, profile } = this;
    this.lastStop = runWatched(this.chip, this.runner, time, { traps, arrival, profile });
    if (this.lastStop) this.arrival = null;
    return this.lastStop;
  }

  /** Starts a step backwards or, without one, a run back to a breakpoint. `searchOn` does the work. */
  aimBack(step?: Step): void {
    const history = this.leave();
    if (step?.kind === 'out') this.requireCaller();
    const arrival = step ? arrivalBefore(step, this.chip.cpu, this.map) : null;
    this.search = { steps: searchBack(this.chip, history, this.traps, arrival), origin: this.chip.now };
  }

  /** Does a few milliseconds of the search. Null until it has ended. */
  searchOn(): Stop | null {
    const { search, history } = this;
    const result = search && history?.travel(() => search.steps.next());
    if (!result?.done) return null;
    this.search = null;
    this.traps.forget();
    return (this.lastStop = result.value);
  }

  /** Gives up an unfinished search, and returns to where it began. */
  endSearch(): void {
    if (!this.search) return;
    const { origin } = this.search;
    this.search = null;
    this.goTo(origin);
  }

  /** To that tick, or the nearest that can be reached. */
  goTo(time: number): void {
    this.leave().goTo(time);
    this.traps.forget();
  }

  /** To what made the signal's edge at that tick. */
  goToCause(signal: string, time: number): Cause {
    const net = this.chip.findNet(signal);
    if (!net) throw new Error(`The ${this.chip.part.name} has no signal "${signal}".`);
    const cause = goToCause(this.chip, this.leave(), net, time);
    this.traps.forget();
    return cause;
  }

  /** Drops whatever was under way, before a move in time. */
  private leave(): History {
    if (!this.history) throw new Error('This lab keeps no history, so it cannot go back.');
    this.aim(null);
    this.lastStop = null;
    return this.history;
  }

  private requireCaller(): void {
    if (innermostFrame(this.chip.cpu.state) === NO_FRAME)
      throw new Error('There is no caller to step out to: the call stack is empty.');
  }
}
