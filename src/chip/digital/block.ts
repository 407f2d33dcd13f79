import type { Net } from '../../sim/net.ts';
import { blockName } from '../catalog/blocks.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Register } from '../core/register.ts';
import { readBlockConfig, type BlockConfig } from './block-config.ts';
import { blockSources, type BlockSources } from './routing.ts';

/** One digital block's registers and outputs. What it does with them is up to the function of its chain. */
export class Block {
  readonly name: string;
  config: BlockConfig;
  readonly sources: BlockSources;
  readonly dr0: Register;
  readonly dr1: Register;
  readonly dr2: Register;
  readonly cr0: Register;
  readonly cr1: Register;
  readonly out: Net;
  readonly aux: Net;
  readonly irq: Net;
  /** High while DR0 equals `matchValue`, for the SAR ADC's triggers. */
  readonly match: Net;
  matchValue: number | null = null;

  constructor(
    private readonly circuit: Circuit,
    readonly index: number,
  ) {
    const { part, registers, nets, interrupts } = circuit;
    const name = (this.name = blockName(part, index));
    [this.dr0, this.dr1, this.dr2, this.cr0, this.cr1] = ['DR0', 'DR1', 'DR2', 'CR0', 'CR1'].map((suffix) =>
      registers.named(name + suffix),
    );
    [this.out, this.aux, this.irq, this.match] = ['out', 'aux', 'irq', 'match'].map((pin) =>
      nets.get(`${name}.${pin}`),
    );
    this.sources = Object.freeze(blockSources(part, index));
    this.config = this.readConfig();
    interrupts.source(name).postOnRise(this.irq);
  }

  readConfig(): BlockConfig {
    const { part, registers } = this.circuit;
    return readBlockConfig(part, this.index, (name) => registers.named(name).value);
  }
}
