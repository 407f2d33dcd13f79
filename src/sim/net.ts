import { Listeners, type Listener } from './listeners.ts';
import { outside } from './outside.ts';
import type { Scheduler } from './scheduler.ts';
import type { Wave } from './wave.ts';

export interface LateReader {
  /** The net went to this level at `time`, which may be before `now`. */
  edge(level: number, time: number, now: number): void;
}

/** A lazy source's offer to report its edges late, which costs far less than making them on time for a listener. */
export interface LateEdges {
  /** Whether a listener costs a task for each sample, even while the level stays as it is. */
  readonly sampled: boolean;
  /** Gives the present level. */
  subscribe(reader: LateReader): number;
  unsubscribe(reader: LateReader): void;
  /** Reports every edge up to the present. */
  catchUp(): void;
}

export const Audience = { Nobody: 0, Patient: 1, Prompt: 2 } as const;

/** A change that comes back to the same net this often is going round a loop. */
const MOST_ROUNDS = 3;
/** Any longer line of copies is a ring. */
const LONGEST_LINE = 64;

/**
 * A digital signal: either a level, which its source changes edge by edge, or a steady wave, which costs nothing while
 * it lasts. Listeners hear of a new level or a new wave, not of a wave's edges; `Watcher` and `EdgeCounter` give those.
 */
export class Net {
  wave: Wave | null = null;
  /**
   * For a source that works lazily while unheard. Called when a listener or probe has come or gone, and also just before
   * one comes, so that bringing the level up to date does not look like an edge to it.
   */
  onAudience: Listener | null = null;
  /**
   * For a source that skips edges while this net's `audience` allows. Called before the level of the net or of a copy is read,
   * and round every change of who hears them.
   */
  catchUp: Listener | null = null;
  lateEdges: LateEdges | null = null;
  /** Called instead of passing on a change that is going round a loop. */
  onLoop: Listener | null = null;

  /** The net that this one is a copy of, and those that are copies of it. */
  private original: Net | null = null;
  private copies: readonly Net[] = [];
  private rounds = 0;
  private readonly listeners = new Listeners();
  private readonly probes = outside(new Listeners());
  private readonly patient = outside({ count: 0 });

  constructor(
    readonly scheduler: Scheduler,
    readonly name: string,
    private held = 0,
  ) {}

  /** 0 or 1. An edge at this very tick has happened. */
  get level(): number {
    const { catchUp } = this.original === null ? this : this.origin;
    if (catchUp !== null) catchUp();
    return this.wave === null ? this.held : this.wave.levelAt(this.scheduler.now);
  }

  /** The most demanding of those who hear it, or a copy of it. */
  get audience(): number {
    const { copies } = this;
    if (this.listeners.any || this.probes.count > this.patient.count) return Audience.Prompt;
    let audience: number = this.probes.any ? Audience.Patient : Audience.Nobody;
    for (let i = 0; i < copies.length; i++) audience = Math.max(audience, copies[i].audience);
    return audience;
  }

  /** Whether any part of the circuit depends on this net. */
  get listened(): boolean {
    return this.listeners.any || this.copies.length > 0;
  }

  get probed(): boolean {
    return this.probes.any;
  }

  set(level: number): void {
    if (level === this.held && this.wave === null) return;
    this.held = level;
    this.wave = null;
    this.changed();
  }

  /** Sets a net that only probes are watching, and shows them the edge's own time. */
  setLate(level: number, time: number): void {
    const { scheduler } = this;
    const { now } = scheduler;
    scheduler.now = time;
    this.set(level);
    scheduler.now = now;
    // A probe may have stopped the run, which cannot end in the past.
    if (scheduler.limit < now) scheduler.limit = now;
  }

  describe(wave: Wave): void {
    if (this.wave !== null && (this.wave === wave || this.wave.equals(wave))) return;
    this.wave = wave;
    this.changed();
  }

  /** Takes on the other net's present level or wave. */
  copy(source: Net): void {
    if (source.wave === null) this.set(source.held);
    else this.describe(source.wave);
  }

  /** Keeps copying the other net, which is quicker than listening to it. With null, stays as it is. */
  mirror(source: Net | null): void {
    const { original } = this;
    if (source !== original) {
      original?.changeAudience(() => {
        this.original = null;
        original.copies = original.copies.filter((copy) => copy !== this);
      });
      source?.changeAudience(() => {
        this.original = source;
        source.copies = [...source.copies, this];
      });
    }
    if (source) this.copy(source);
  }

  /** Becomes `whenLow` while the source is low and `whenHigh` while it is high. */
  map(source: Net, whenLow: number, whenHigh: number): void {
    if (source.wave === null || whenLow === whenHigh) this.set(source.held ? whenHigh : whenLow);
    else this.describe(whenHigh ? source.wave : source.wave.inverted());
  }

  /** Stays at the level it has now. */
  freeze(): void {
    this.set(this.level);
  }

  listen(listener: Listener): void {
    this.changeAudience(() => this.listeners.add(listener));
  }

  unlisten(listener: Listener): void {
    this.changeAudience(() => this.listeners.remove(listener));
  }

  /**
   * Like `listen`, for an observer: it must not touch the circuit, and checkpoints ignore it. Returns its remover.
   * A `patient` one may be shown edges late, each with the scheduler set to its time, as long as the run has not returned.
   */
  probe(probe: Listener, patient = false): () => void {
    this.changeAudience(() => {
      this.probes.add(probe);
      this.patient.count += Number(patient);
    });
    return () =>
      this.changeAudience(() => {
        this.probes.remove(probe);
        this.patient.count -= Number(patient);
      });
  }

  /** The net at the head of its line of copies. */
  private get origin(): Net {
    let net = this.original ?? this;
    for (let hops = 0; net.original !== null && hops < LONGEST_LINE; hops++) net = net.original;
    return net;
  }

  private changeAudience(change: () => void): void {
    const { origin } = this;
    origin.catchUp?.();
    this.onAudience?.();
    change();
    this.onAudience?.();
    origin.catchUp?.();
  }

  private changed(): void {
    this.probes.notify();
    if (this.rounds >= MOST_ROUNDS && this.onLoop !== null) return this.onLoop();
    this.rounds++;
    const { copies } = this;
    for (let i = 0; i < copies.length; i++) copies[i].copy(this);
    this.listeners.notify();
    this.rounds--;
  }
}

/** A listener's plug, which is in at most one net at a time. */
export class Plug {
  net: Net | null = null;

  constructor(private readonly listener: Listener) {}

  /** False if it was there already. */
  moveTo(net: Net | null): boolean {
    if (net === this.net) return false;
    this.net?.unlisten(this.listener);
    this.net = net;
    net?.listen(this.listener);
    return true;
  }
}
