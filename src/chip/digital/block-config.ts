import { blockName } from '../catalog/blocks.ts';
import type { PartSpec } from '../catalog/parts.ts';
import { blockSources } from './routing.ts';

/** `none` is a function that this block, or this part, does not have. */
export type BlockKind =
  | 'timer'
  | 'counter'
  | 'crcprs'
  | 'pwmdbl'
  | 'dead band'
  | 'uart rx'
  | 'uart tx'
  | 'spi master'
  | 'spi slave'
  | 'dsm'
  | 'none';

/** A block's FN, IN and OU registers, taken apart. Sources are net names. */
export interface BlockConfig {
  readonly index: number;
  readonly name: string;
  readonly kind: BlockKind;
  /** FN[4:3]. */
  readonly mode: number;
  readonly invertData: boolean;
  readonly broadcasts: boolean;
  /** End/Single. */
  readonly last: boolean;
  /** The data select says "chain to the previous block". */
  readonly chained: boolean;
  readonly data: string;
  readonly clock: string;
  /** The clock that `clock` is retimed to. */
  readonly resync: 'SYSCLK' | 'SYSCLKX2' | null;
  /** Whether either output drives a row line or the broadcast. */
  readonly routed: boolean;
  /** An SPI slave's SS_. */
  readonly slaveSelect: string;
  /** CR1 makes this SPI block half of a longer word. */
  readonly spiHalf: 'low' | 'high' | null;
}

const CHAINABLE: readonly BlockKind[] = ['timer', 'counter', 'crcprs', 'pwmdbl'];
const LONGEST_CHAIN = 4;
const CHAIN_TO_PREVIOUS = 3;
const RESYNC = [null, 'SYSCLK', 'SYSCLKX2', null] as const;
const SYSCLK_DIRECT = 3;

/** `read` gives a register's contents by name, and 0 for one that the part lacks. */
export function readBlockConfig(part: PartSpec, index: number, read: (register: string) => number): BlockConfig {
  const name = blockName(part, index);
  const [fn, input, output, cr1] = ['FN', 'IN', 'OU', 'CR1'].map((suffix) => read(name + suffix));
  const sources = blockSources(part, index);
  const kind = kindOf(part, index, fn);
  const auxiliaryLine = (output >> 3) & 3;
  const auxiliaryOn = (output & 0x20) !== 0;
  const broadcasts = (fn & 0x40) !== 0;
  return {
    index,
    name,
    kind,
    mode: (fn >> 3) & 3,
    invertData: (fn & 0x80) !== 0,
    broadcasts,
    last: (fn & 0x20) !== 0,
    chained: input >> 4 === CHAIN_TO_PREVIOUS,
    data: sources.data[input >> 4],
    clock: output >> 6 === SYSCLK_DIRECT ? 'SYSCLK' : sources.clock[input & 0x0f],
    resync: RESYNC[output >> 6],
    routed: broadcasts || auxiliaryOn || (output & 0x04) !== 0,
    slaveSelect: auxiliaryOn ? sources.data[auxiliaryLine & 1] : `Row${index >> 2}.in${auxiliaryLine}`,
    spiHalf: kind.startsWith('spi') && cr1 & 0x80 ? (cr1 & 0x40 ? 'low' : 'high') : null,
  };
}

function kindOf(part: PartSpec, index: number, fn: number): BlockKind {
  const mode0 = (fn & 0x08) !== 0;
  const basic: BlockKind[] = ['timer', 'counter', 'crcprs', part.extendedBlocks ? 'pwmdbl' : 'none', 'dead band'];
  const communication: BlockKind[] = [
    mode0 ? 'uart tx' : 'uart rx',
    mode0 ? 'spi slave' : 'spi master',
    part.extendedBlocks ? 'dsm' : 'none',
  ];
  return [...basic, ...(index & 2 ? communication : [])][fn & 7] ?? 'none';
}

/** Groups a part's blocks into the units that work as one, each with its least significant block first. */
export function chainsOf(configs: readonly BlockConfig[]): BlockConfig[][] {
  const chains: BlockConfig[][] = [];
  for (const config of configs) {
    const chain = chains.at(-1) ?? [];
    const before = configs[config.index - 1];
    const alike = before?.kind === config.kind;
    const halves = alike && config.index & 1 && before.spiHalf && config.spiHalf && before.spiHalf !== config.spiHalf;
    if (halves) chain.splice(config.spiHalf === 'low' ? 0 : 1, 0, config);
    else if (alike && config.chained && !before.last && CHAINABLE.includes(config.kind) && chain.length < LONGEST_CHAIN)
      chain.push(config);
    else chains.push([config]);
  }
  return chains;
}
