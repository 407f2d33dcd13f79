import type { Action } from '../bench/actions.ts';
import type { Lab } from '../lab/lab.ts';
import { LAST_TICK, NEVER, toTicks } from '../sim/time.ts';
import { ofPart, type Condition } from './conditions.ts';

/** Whoever needs a turn during a long run: to write a file, show progress or, by throwing, give up. */
interface Companion {
  readonly everyTicks: number;
  takeTurn(): void;
}

/** Lets time pass in a lab. */
export class Pilot {
  private nextTurn: number;

  constructor(
    readonly lab: Lab,
    private readonly companion?: Companion,
  ) {
    this.nextTurn = lab.now + (companion?.everyTicks ?? NEVER);
  }

  run(seconds: number): void {
    this.until({ holds: () => false }, seconds);
  }

  /** Has a part do something and, if `wait` is set, runs until it has finished. */
  act(id: string, action: Action, wait: boolean): void {
    this.lab.apply({ type: 'act', id, action });
    const part = this.lab.machine.bench.part(id);
    const finished = ofPart(part, () => !part.busy);
    if (wait) this.runUntil(finished, LAST_TICK);
  }

  /** Runs to the first tick at which the condition holds. False if the time ran out first. */
  until(condition: Condition, seconds: number): boolean {
    const deadline = this.lab.now + toTicks(seconds);
    if (!(seconds >= 0)) throw new RangeError(`A run cannot last ${seconds} seconds.`);
    const held = this.runUntil(condition, Math.min(deadline, LAST_TICK));
    if (!held && deadline > LAST_TICK) throw new RangeError('Simulated time ends 30 days after power-on.');
    return held;
  }

  protected runUntil(condition: Condition, deadline: number): boolean {
    const { lab } = this;
    const unwatch = condition.watch?.(() => lab.chip.scheduler.stop());
    try {
      while (!condition.holds()) {
        if (lab.now >= deadline) return false;
        lab.runUntil(Math.min(deadline, this.nextTurn, condition.nextLook?.() ?? NEVER));
        if (!this.companion || lab.now < this.nextTurn) continue;
        this.nextTurn = lab.now + this.companion.everyTicks;
        this.companion.takeTurn();
      }
      return true;
    } finally {
      unwatch?.();
    }
  }
}

/** A pilot for whom no time passes. */
export class Rehearsal extends Pilot {
  override act(id: string, action: Action): void {
    super.act(id, action, false);
    // Actions never end here, so a fresh part takes the next one.
    this.lab.apply({ type: 'change-part', id, part: this.lab.machine.bench.configs.find((part) => part.id === id)! });
  }

  protected override runUntil(): boolean {
    return true;
  }
}
