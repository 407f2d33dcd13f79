import { clamp } from '../../sim/clamp.ts';
import { NEVER, toTicks } from '../../sim/time.ts';
import type { Input, Machine } from '../machine.ts';
import { CHECKPOINT_BYTES, type Recording } from '../recording/recording.ts';
import { Checkpoints, type Checkpoint } from './checkpoints.ts';
import { Copier } from './copier.ts';

export interface LoggedInput {
  readonly time: number;
  readonly input: Input;
}

export interface HistoryOptions {
  budgetBytes?: number;
  /** The computer's time between checkpoints, which is about the most that a jump takes. */
  spacingMs?: number;
}

const SPACING_MS = 80;
/** A long run is looked at this often, to see whether a checkpoint is due. */
const LONGEST_SLICE = toTicks(0.02);
/** A replay that took longer than this is worth a checkpoint, where more are likely to follow. */
const WORTH_KEEPING_MS = 3;
/** Inputs from before the oldest checkpoint only serve to write a scenario, and go when there are this many. */
const MOST_OLD_INPUTS = 100_000;

/**
 * The machine's past. A run depends on nothing but its inputs, so any moment is a checkpoint and a replay away.
 * A moment includes the inputs made at its tick.
 */
export class History {
  private readonly copier: Copier;
  private readonly checkpoints: Checkpoints;
  private readonly spacingMs: number;
  private readonly log: LoggedInput[] = [];
  private droppedInputs = 0;
  /** Index in the log of the first input that has not been applied. */
  private next = 0;
  /** The newest moment, while the machine is elsewhere. */
  private present: number | null = null;
  private work = 0;
  private travelling = false;

  constructor(
    private readonly machine: Machine,
    private readonly recording: Recording,
    { budgetBytes = CHECKPOINT_BYTES, spacingMs = SPACING_MS }: HistoryOptions = {},
  ) {
    this.copier = new Copier(machine);
    this.checkpoints = new Checkpoints(budgetBytes);
    this.spacingMs = spacingMs;
    this.takeCheckpoint();
  }

  /** The oldest tick that can be reached. */
  get start(): number {
    return this.checkpoints.oldest.time;
  }

  /** The newest tick that has been run. */
  get end(): number {
    return this.present ?? this.now;
  }

  get inPast(): boolean {
    return this.present !== null;
  }

  get bytes(): number {
    return this.checkpoints.bytes;
  }

  /** The inputs that have led to this moment. */
  get inputs(): LoggedInput[] {
    return this.log.slice(0, this.next);
  }

  /** Makes a new input, which cuts off any future. One that the machine refuses changes nothing. */
  apply(input: Input): void {
    if (this.present !== null) {
      // It is tried first, so that a bad one does not cost the future.
      this.suppose(() => this.machine.apply(input));
      this.cutFuture();
    }
    this.machine.apply(input);
    this.next = this.log.push({ time: this.now, input });
  }

  /** Runs one slice of the way to `time`, replaying logged inputs. False if something stopped the scheduler. */
  advance(time: number): boolean {
    const { chip } = this.machine;
    const limit = Math.min(
      time,
      this.now + LONGEST_SLICE,
      this.log.at(this.next)?.time ?? NEVER,
      this.present ?? NEVER,
    );
    const began = performance.now();
    chip.runUntil(limit);
    this.replayInputs();
    this.work += performance.now() - began;
    if (this.now === this.present) this.present = null;
    if (this.present === null) this.keep(this.spacingMs);
    return this.now === limit;
  }

  /** Puts the machine at that tick, or the nearest that can be reached. */
  goTo(time: number): void {
    const target = clamp(Math.round(time), this.start, this.end);
    const checkpoint = this.checkpoints.at(target);
    this.travel(() => {
      if (target < this.now || checkpoint.time > this.now) this.restore(checkpoint);
      while (this.now < target) this.advance(target);
    });
  }

  /** Wraps jumps and replays, which the recording must not see. */
  travel<T>(journey: () => T): T {
    if (this.travelling) return journey();
    this.travelling = true;
    try {
      return this.recording.whileTravelling(journey);
    } finally {
      this.travelling = false;
    }
  }

  /** The time of the last checkpoint before that tick: a replay from there costs nothing to set up. */
  checkpointBefore(time: number): number {
    return this.checkpoints.at(time - 1).time;
  }

  /** Makes coming back to this moment quick. */
  bookmark(): void {
    this.keep(WORTH_KEEPING_MS);
  }

  /** Lets `experiment` do anything to the machine, and then undoes it. */
  suppose<T>(experiment: () => T): T {
    return this.travel(() => {
      const here = this.checkpoint();
      this.present = this.end;
      try {
        return experiment();
      } finally {
        this.restore(here);
      }
    });
  }

  private get now(): number {
    return this.machine.chip.now;
  }

  private keep(spacingMs: number): void {
    if (this.work - this.checkpoints.at(this.now).work >= spacingMs) this.takeCheckpoint();
  }

  private checkpoint(): Checkpoint {
    return { time: this.now, inputs: this.droppedInputs + this.next, work: this.work, copy: this.copier.copy() };
  }

  private takeCheckpoint(): void {
    this.checkpoints.add(this.checkpoint());
    this.checkpoints.fitBudget(this.now);
    const old = this.checkpoints.oldest.inputs - this.droppedInputs;
    if (old < MOST_OLD_INPUTS) return;
    this.log.splice(0, old);
    this.droppedInputs += old;
    this.next -= old;
  }

  private restore(checkpoint: Checkpoint): void {
    this.present = this.end;
    this.copier.restore(checkpoint.copy);
    this.machine.chip.scheduler.settle();
    this.next = checkpoint.inputs - this.droppedInputs;
    this.work = checkpoint.work;
    this.replayInputs();
    if (this.now === this.present) this.present = null;
  }

  private replayInputs(): void {
    while (this.log.at(this.next)?.time === this.now) this.machine.apply(this.log[this.next++].input);
  }

  private cutFuture(): void {
    this.log.length = this.next;
    this.checkpoints.dropAfter(this.now);
    this.recording.cutOff();
    this.present = null;
  }
}
