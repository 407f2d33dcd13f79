import { closeSync, openSync, writeFileSync } from 'node:fs';
import type { Chip } from '../chip/chip.ts';
import { VcdStream } from '../lab/recording/vcd-stream.ts';
import { withFile } from '../library/disk.ts';
import { toTicks } from '../sim/time.ts';
import { withFolders } from './outputs.ts';

/** How far to run between looks at the outside world. A recording keeps a whole slice in memory. */
export function sliceTicks(vcd: VcdFile | undefined): number {
  return toTicks(vcd ? 0.005 : 0.1);
}

export class VcdFile {
  private descriptor: number | undefined;
  private readonly stream: VcdStream;

  /** The file is opened at the first write, so a wrong signal name leaves an earlier recording alone. */
  constructor(path: string, chip: Chip, signals?: readonly string[]) {
    const write = (text: string): void => writeFileSync((this.descriptor ??= openSync(withFolders(path), 'w')), text);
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
