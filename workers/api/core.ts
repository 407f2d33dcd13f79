import { findPart } from '../../src/chip/catalog/parts.ts';
import type { ChipOptions } from '../../src/chip/chip.ts';
import type { DebugInfo } from '../../src/firmware/debug-info.ts';
import { Lab } from '../../src/lab/lab.ts';
import type { Input } from '../../src/lab/machine.ts';
import { PinMeters } from '../../src/lab/snapshot-pins.ts';
import { registersSnapshot, snapshotOf, type LabSnapshot } from '../../src/lab/snapshot.ts';
import type { Host } from '../host.ts';

interface LoadRequest extends Omit<ChipOptions, 'part'> {
  chip: string;
  debug?: DebugInfo;
}

export interface Snapshot extends LabSnapshot {
  revision: number;
  running: boolean;
  trueSpeed: number | null;
}

/** Loading and running, and what the page's frame and its own panels show. */
export function coreApi(host: Host) {
  let pinMeters: PinMeters;
  host.onLoad((lab) => (pinMeters = new PinMeters(lab.machine)));
  const pins = (speed: number) => pinMeters.read(performance.now() / 1000, speed);
  return {
    onChange(wake: () => void): void {
      host.wake = wake;
    },
    /** Takes a lock for the rest of the worker's life, and gives its name. Fails where there are no locks. */
    holdLock: () =>
      new Promise<string>((resolve, reject) => {
        const name = `psoc-lab.worker.${crypto.randomUUID()}`;
        navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
      }),
    load({ chip, debug, ...options }: LoadRequest): void {
      host.load(new Lab({ ...options, part: findPart(chip) }, { history: true }), debug);
    },
    run: (): void => host.run(),
    pause: (): void => host.pause(),
    step(): void {
      host.lab.debugger.aim({ kind: 'into', by: 'instruction' });
      host.runToGoal();
    },
    setSpeed: (speed: number): void => host.pacer.setSpeed(speed),
    apply: (input: Input): void => host.apply(input),
    snapshot(): Snapshot {
      const { running, trueSpeed } = host.pacer;
      return { ...snapshotOf(host.lab), revision: host.revision, running, trueSpeed };
    },
    pins: () => pins(host.pacer.running ? host.pacer.speed : 0),
    registers: () => ({ ...registersSnapshot(host.lab), time: host.lab.now, running: host.pacer.running }),
    warnings: () => host.lab.chip.warnings.list,
    flash() {
      const { bytes, protection } = host.lab.chip.cpu.flash;
      return { flash: bytes, protection };
    },
    /** All that has been done to this lab, and the levels that the chip now drives. */
    recorded() {
      const outputs = pins(0).filter(({ driver, analog }) => driver?.inChip && !driver.weak && !analog);
      return {
        inputs: host.lab.history?.inputs ?? [],
        until: host.lab.now,
        outputs: Object.fromEntries(outputs.map(({ name, high }) => [name, high ? 'high' : 'low'] as const)),
      };
    },
  };
}
