import { pinName } from '../../chip/catalog/pins.ts';
import { AnalogTrace } from '../../sim/trace/analog-trace.ts';
import { Bus } from '../../sim/trace/bus.ts';
import type { Steps } from '../../sim/trace/steps.ts';
import type { Channel } from './channel.ts';
import type { Recording } from './recording.ts';
import { findSignal, pinNames } from './signals.ts';

/** What a lane shows: one channel, or the pins of a port as a bus. */
export type Source = { readonly id: string; readonly channels: readonly Channel[] } & (
  | { readonly kind: 'net' | 'bus' | 'interrupts'; readonly trace: Steps }
  | { readonly kind: 'voltage'; readonly trace: AnalogTrace }
);

/** The names of a port's pins by bit, given a name such as `P1`. */
export function portPins(name: string): string[] | undefined {
  const match = /^P([0-7])$/i.exec(name);
  return match ? Array.from({ length: 8 }, (_, bit) => pinName(8 * Number(match[1]) + bit)) : undefined;
}

/** Finds sources by name, and starts recording each when it is first asked for. */
export class Sources {
  private readonly known = new Map<string, Source | undefined>();

  constructor(private readonly recording: Recording) {}

  find(name: string): Source | undefined {
    if (!this.known.has(name)) this.known.set(name, this.open(name));
    return this.known.get(name);
  }

  /** A net's trace; nothing for any other kind of name. */
  net(name: string | undefined): Steps | undefined {
    const source = name === undefined ? undefined : this.find(name);
    return source?.kind === 'net' ? source.trace : undefined;
  }

  /** Stops recording whatever these names do not need. */
  keepOnly(names: readonly string[]): void {
    const needed = new Set(names.flatMap((name) => this.find(name)?.channels ?? []));
    const unneeded = this.recording.all.filter((channel) => !needed.has(channel));
    for (const channel of unneeded) this.recording.forget(channel);
    if (unneeded.length > 0) this.known.clear();
  }

  private open(name: string): Source | undefined {
    const { chip } = this.recording;
    const pins = portPins(name);
    if (pins) {
      if (!pinNames(chip).some((pin) => pins.includes(pin))) return undefined;
      const channels = pins.flatMap((pin) => this.find(pin)?.channels ?? []);
      return { kind: 'bus', id: name.toUpperCase(), channels, trace: new Bus(pins.map((pin) => this.net(pin))) };
    }
    const signal = findSignal(chip, name);
    if (!signal) return undefined;
    const channel = this.recording.watch(signal);
    const { trace } = channel;
    const common = { id: signal.id, channels: [channel] };
    if (trace instanceof AnalogTrace) return { ...common, kind: 'voltage', trace };
    return { ...common, kind: signal.kind === 'net' ? 'net' : 'interrupts', trace };
  }
}
