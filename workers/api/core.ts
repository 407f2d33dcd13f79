import { findPart } from '../../src/chip/catalog/parts.ts';
import type { ChipOptions } from '../../src/chip/chip.ts';
import type { DebugInfo } from '../../src/firmware/debug-info.ts';
import { Lab } from '../../src/lab/lab.ts';
import type { Input } from '../../src/lab/machine.ts';
import { snapshotOf, type LabSnapshot } from '../../src/lab/snapshot.ts';
import type { Host } from '../host.ts';

export interface LoadRequest extends Omit<ChipOptions, 'part'> {
  chip: string;
  debug?: DebugInfo;
}

export interface Snapshot extends LabSnapshot {
  revision: number;
  running: boolean;
  trueSpeed: number | null;
}

/** Loading, running and the snapshot. */
export function coreApi(host: Host) {
  return {
    onChange(wake: () => void): void {
      host.wake = wake;
    },
    load({ chip, debug, ...options }: LoadRequest): void {
      host.load(new Lab({ ...options, part: findPart(chip) }), debug);
    },
    run: (): void => host.run(),
    pause: (): void => host.pause(),
    setSpeed: (speed: number): void => host.pacer.setSpeed(speed),
    apply: (input: Input): void => host.apply(input),
    snapshot(): Snapshot {
      const { running, trueSpeed } = host.pacer;
      return { ...snapshotOf(host.lab), revision: host.revision, running, trueSpeed };
    },
  };
}
