import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { Chip } from '../chip/chip.ts';
import { VcdStream } from '../lab/recording/vcd-stream.ts';
import { withFile } from '../library/disk.ts';
import { toTicks } from '../sim/time.ts';

/** How often to flush: the memory that a recording takes is what happens in this time. */
export const SLICE_TICKS = toTicks(0.005);

export class VcdFile {
  private descriptor: number | undefined;
  private readonly stream: VcdStream;

  /** The file is opened at the first write, so a wrong signal name leaves an earlier recording alone. */
  constructor(path: string, chip: Chip, signals?: readonly string[]) {
    const write = (text: string): void => writeFileSync((this.descriptor ??= openSync(path, 'w')), text);
    this.stream = new VcdStream(chip, (text) => withFile('write', path, () => write(text)), signals);
  }

  flush(): void {
    this.stream.flush();
  }

  close(): void {
    this.stream.close();
    closeSync(this.descriptor!);
  }
}
