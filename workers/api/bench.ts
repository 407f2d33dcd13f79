import { pinsOf, type FullPartConfig, type ModelOf, type PartConfig, type PartType } from '../../src/bench/catalog.ts';
import type { LogMark } from '../../src/bench/log.ts';
import type { PinDrive } from '../../src/bench/pin-drive.ts';
import type { Input } from '../../src/lab/machine.ts';
import { Offers } from '../../src/lab/offers/offers.ts';
import type { Host } from '../host.ts';

export interface Conditions {
  /** Vdd or, with `battery`, the cell that feeds the pump. */
  supply: number;
  battery: boolean;
  celsius: number;
}

/** A part that is as the page last heard of it is given by its id alone: a recording holds a whole file. */
interface BenchReport extends Conditions {
  parts: (PartConfig | string)[];
  drives: Record<string, PinDrive>;
}

export type PartView<Type extends PartType = PartType> = {
  [Each in Type]: { config: FullPartConfig<Each>; pins: string[]; view: ReturnType<ModelOf<Each>['view']> };
}[Type];

interface BenchView extends Conditions {
  vdd: number;
  parts: PartView[];
}

/** A terminal that has fallen further behind than this skips ahead. */
const MOST_TERMINAL_BYTES = 0x10000;

/** Working the parts, and what the Bench and Serial panels show. */
export function benchApi(host: Host) {
  let offers: Offers;
  let reported: readonly object[] = [];
  host.onLoad((lab) => {
    offers = new Offers(lab.machine, lab.recording);
    reported = [];
  });

  const bench = () => host.lab.machine.bench;
  const has = (id: string, type: PartType) => bench().configs.some((part) => part.id === id && part.type === type);
  const conditions = (): Conditions => {
    const { supply, temperature } = host.lab.chip;
    return { supply: supply.volts, battery: supply.battery, celsius: temperature.value };
  };

  return {
    /** Gives the whole bench afterwards, since an input in the past also undoes what was done later. */
    apply(...inputs: Input[]): BenchReport {
      for (const input of inputs) host.apply(input);
      const { configs } = bench();
      const parts = configs.map((config) => (reported.includes(config) ? config.id : config));
      reported = configs;
      return { ...conditions(), parts, drives: Object.fromEntries(bench().drives) };
    },
    view(): BenchView {
      const parts = bench().parts.map((part) => {
        const { samples: _, ...config } = { samples: undefined, ...part.config };
        return { config, pins: pinsOf(part.config), view: part.view() } as PartView;
      });
      return { ...conditions(), vdd: host.lab.chip.vdd.value, parts };
    },
    offers: () => offers.list(),
    /** These two give null if the part has just gone. */
    memory(id: string, from: number, count: number) {
      const present = has(id, 'i2c-memory') || has(id, 'spi-memory');
      return present
        ? bench()
            .part(id, 'i2c-memory', 'spi-memory')
            .bytes.slice(from, from + count)
        : null;
    },
    transcript(id: string, mark: LogMark | null) {
      return has(id, 'serial') ? bench().part(id, 'serial').transcript.news(mark, MOST_TERMINAL_BYTES) : null;
    },
  };
}
