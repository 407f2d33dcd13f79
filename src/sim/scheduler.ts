import { NEVER, WIDE } from './time.ts';

/** Something to do at a set time. A task is made once and scheduled again and again. */
export class Task {
  at = NEVER;
  next: Task | null = null;

  constructor(
    private readonly scheduler: Scheduler,
    readonly action: () => void,
  ) {}

  get waiting(): boolean {
    return this.at !== NEVER;
  }

  /** Replaces any earlier appointment. Tasks due at the same tick run in the order they were scheduled. */
  schedule(time: number): void {
    if (time !== this.at) this.scheduler.move(this, time);
  }

  after(ticks: number): void {
    this.schedule(this.scheduler.now + ticks);
  }

  /** Runs in this tick, once what is already due has happened. */
  soon(): void {
    this.schedule(this.scheduler.now);
  }

  cancel(): void {
    this.schedule(NEVER);
  }
}

/** Keeps the time and runs tasks in order. Few are ever waiting, so a sorted list beats a heap. */
export class Scheduler {
  now = WIDE;
  /** The present run goes no further than this. */
  limit = WIDE;
  /** Set when whoever runs ahead of the tasks, trusting `nextAt` and `limit`, must look again. */
  disturbed = false;

  private readonly end = new Task(this, () => {});
  private first = this.end;

  constructor() {
    this.now = this.limit = 0;
  }

  get nextAt(): number {
    return this.first.at;
  }

  task(action: () => void): Task {
    return new Task(this, action);
  }

  /** Ends the present run once this tick is complete. */
  stop(): void {
    this.limit = this.now;
    this.disturbed = true;
  }

  /** Runs the tasks due up to and including `time`. False if the limit came first. */
  advanceTo(time: number): boolean {
    while (this.first.at <= time && this.first.at <= this.limit) this.runFirst();
    const reached = time <= this.limit;
    this.now = reached ? time : this.limit;
    return reached;
  }

  /** Runs the tasks of the next busy tick. False if the limit came first. */
  advanceToNextTask(): boolean {
    return this.advanceTo(Math.min(this.first.at, this.limit + 1));
  }

  /** Lets a change made between tasks take its effect. */
  settle(): void {
    while (this.first.at <= this.now) this.runFirst();
  }

  move(task: Task, time: number): void {
    if (task.at !== NEVER) this.unlink(task);
    task.at = time < this.now ? this.now : time;
    if (time === NEVER) return;
    if (task.at < this.first.at) {
      task.next = this.first;
      this.first = task;
      this.disturbed = true;
      return;
    }
    let before = this.first;
    while (before.next!.at <= task.at) before = before.next!;
    task.next = before.next;
    before.next = task;
  }

  private runFirst(): void {
    const task = this.first;
    this.first = task.next!;
    this.now = task.at;
    task.at = NEVER;
    task.action();
  }

  private unlink(task: Task): void {
    if (this.first === task) {
      this.first = task.next!;
      return;
    }
    let before = this.first;
    while (before.next !== task) before = before.next!;
    before.next = task.next;
  }
}
