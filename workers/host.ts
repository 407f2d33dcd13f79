import type { DebugInfo } from '../src/firmware/debug-info.ts';
import type { Lab } from '../src/lab/lab.ts';
import type { Input } from '../src/lab/machine.ts';
import { Pacer, type Clock } from './pacer.ts';

/** The worker's present lab, and the running of it. Every group of calls works through this. */
export class Host {
  /** Symbols and source of the loaded firmware. */
  debug: DebugInfo | undefined;
  /** Goes up whenever the lab may look different. */
  revision = 0;
  /** Wakes the page, which polls only while the lab runs. */
  wake: () => void = () => {};
  readonly pacer: Pacer;

  private loaded: Lab | null = null;
  private readonly loadListeners: ((lab: Lab) => void)[] = [];

  constructor(clock: Clock) {
    this.pacer = new Pacer(clock, (ticks) => this.advance(ticks));
  }

  get lab(): Lab {
    if (!this.loaded) throw new Error('No firmware is loaded.');
    return this.loaded;
  }

  /** Replaces the lab with a new one, paused. */
  load(lab: Lab, debug: DebugInfo | undefined): void {
    this.pacer.stop();
    this.loaded = lab;
    this.debug = debug;
    if (debug) lab.debugger.setInfo(debug);
    for (const listener of this.loadListeners) listener(lab);
    this.changed();
  }

  onLoad(listener: (lab: Lab) => void): void {
    this.loadListeners.push(listener);
  }

  run(): void {
    this.pacer.start();
    this.changed();
  }

  /** Runs to the debugger's goal, which slow motion must not keep the user waiting for. */
  runToGoal(): void {
    this.pacer.start(1);
    this.changed();
  }

  /** Also gives up a step that is under way. */
  pause(): void {
    this.pacer.stop();
    this.lab.debugger.aim(null);
    this.changed();
  }

  apply(input: Input): void {
    this.lab.apply(input);
    this.changed();
  }

  /** Call it after any other change to the lab, so that the panels look again even while it is paused. */
  changed(): void {
    this.revision++;
    this.wake();
  }

  private advance(ticks: number): boolean {
    this.revision++;
    return this.lab.runUntil(this.lab.now + ticks) === null;
  }
}
