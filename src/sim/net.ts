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
  /** Gives the present level. */
  subscribe(reader: LateReader): number;
  unsubscribe(reader: LateReader): void;
  /** Reports every edge up to the present. */
  catchUp(): void;
}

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
  lateEdges: LateEdges | null = null;

  private readonly listeners = new Listeners();
  private readonly probes = outside(new Listeners());

  constructor(
    readonly scheduler: Scheduler,
    readonly name: string,
    private held = 0,
  ) {}

  /** 0 or 1. An edge at this very tick has happened. */
  get level(): number {
    return this.wave === null ? this.held : this.wave.levelAt(this.scheduler.now);
  }

  /** Whether any part of the circuit depends on this net. */
  get listened(): boolean {
    return this.listeners.any;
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
    this.onAudience?.();
    this.listeners.add(listener);
    this.onAudience?.();
  }

  unlisten(listener: Listener): void {
    this.listeners.remove(listener);
    this.onAudience?.();
  }

  /** Like `listen`, for an observer: it must not touch the circuit, and checkpoints ignore it. Returns its remover. */
  probe(probe: Listener): () => void {
    this.onAudience?.();
    this.probes.add(probe);
    this.onAudience?.();
    return () => {
      this.probes.remove(probe);
      this.onAudience?.();
    };
  }

  private changed(): void {
    this.probes.notify();
    this.listeners.notify();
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
