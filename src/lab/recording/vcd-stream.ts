import type { Chip } from '../../chip/chip.ts';
import { VcdWriter, type VcdSignal } from '../../sim/trace/vcd.ts';
import type { Channel } from './channel.ts';
import { Recording } from './recording.ts';
import { blockOutputNames, pinNames, withPinVoltages } from './signals.ts';

const BITS = { net: 1, interrupts: 8, voltage: 'real' } as const;

export function vcdSignal({ signal, trace }: Channel): VcdSignal {
  return { name: signal.id, bits: BITS[signal.kind], trace };
}

/** Writes a chip's signals as VCD while it runs. It holds only what has happened since the last `flush`. */
export class VcdStream {
  private readonly recording: Recording;
  private readonly writer: VcdWriter;

  /** Without `names`: every pin and block output. A pin brings its voltage. Throws if a name is unknown. */
  constructor(
    private readonly chip: Chip,
    private readonly write: (text: string) => void,
    names: readonly string[] = [...pinNames(chip), ...blockOutputNames(chip)],
  ) {
    this.recording = new Recording(chip, Infinity);
    const channels = withPinVoltages(chip, names).map((signal) => this.recording.watch(signal));
    this.writer = new VcdWriter(channels.map(vcdSignal), chip.now);
    write(this.writer.header(chip.part.name));
  }

  /** Call it between runs, every few simulated milliseconds. */
  flush(): void {
    // An input may still change the present tick.
    this.writeUntil(this.chip.now);
    for (const { trace } of this.recording.all) trace.forgetBefore(this.chip.now - 1);
  }

  close(): void {
    this.writeUntil(this.chip.now + 1);
    this.write(this.writer.end());
    for (const channel of this.recording.all) this.recording.forget(channel);
  }

  private writeUntil(time: number): void {
    for (const text of this.writer.changes(time)) this.write(text);
  }
}
