import type { Chip } from '../../chip/chip.ts';
import { chainsOf, type BlockConfig, type BlockKind } from '../../chip/digital/block-config.ts';
import type { Block } from '../../chip/digital/block.ts';
import { selectedControl } from '../../chip/digital/functions/killable.ts';
import type { Edge } from './path.ts';

/** A net that a block reads or drives, and what it is to the block. */
export interface Terminal {
  readonly role: string;
  readonly net: string;
}

/** A block that firmware has set up, or a chain of them. */
export interface BlockUse {
  /** Of its least significant block. */
  readonly name: string;
  readonly members: readonly string[];
  readonly head: BlockConfig;
  readonly tail: BlockConfig;
  readonly enabled: boolean;
  /** DR1 and DR2 across the chain, and the control registers of its first block. */
  readonly dr1: number;
  readonly dr2: number;
  readonly cr0: number;
  readonly cr1: number;
  /** CRCPRS in pass mode. */
  readonly isBuffer: boolean;
  /** Inputs tied to a level that leaves the function alone are left out. */
  readonly inputs: readonly Terminal[];
  readonly outputs: readonly Terminal[];
  /** The signals that go through it with no clock between. */
  readonly passes: readonly (Edge & { inverts: boolean })[];
}

/** The data input, the primary output and the auxiliary output. */
const ROLES: Record<BlockKind, readonly [string, string, string]> = {
  timer: ['capture', 'TC', 'cmp'],
  counter: ['gate', 'cmp', 'TC'],
  crcprs: ['data', 'bits', 'cmp'],
  pwmdbl: ['kill', 'φ1', 'φ2'],
  'dead band': ['kill', 'φ1', 'φ2'],
  'uart rx': ['RXD', 'data', 'bit clk'],
  'uart tx': ['', 'TXD', 'bit clk'],
  'spi master': ['MISO', 'MOSI', 'SCLK'],
  'spi slave': ['MOSI', 'MISO', ''],
  dsm: ['data', 'out', 'density'],
  none: ['', 'out', 'aux'],
};

/** The bits of CR0 whose meaning depends on the function. */
export const CR0 = {
  enable: 0x01,
  pass: 0x02,
  shift: 0x04,
  bitBang: 0x02,
  softwareTrigger: 0x02,
  parity: 0x02,
  oddParity: 0x04,
  clockPolarity: 0x02,
  clockPhase: 0x04,
  lsbFirst: 0x80,
} as const;

/** CR1: KILL reloads or disables, or it interrupts. */
const KILL_IN_USE = 0x05;

export function blocksInUse(chip: Chip): BlockUse[] {
  const { blocks } = chip.digital;
  const isSetUp = ({ name, cr0 }: Block): boolean =>
    (cr0.value & CR0.enable) !== 0 || ['FN', 'IN', 'OU'].some((suffix) => chip.registers.named(name + suffix).value);
  return chainsOf(blocks.map((block) => block.config))
    .map((chain) => chain.map(({ index }) => blocks[index]))
    .filter((chain) => chain.some(isSetUp))
    .map((chain) => useOf(chain, chip.part.extendedBlocks));
}

function useOf(chain: readonly Block[], extended: boolean): BlockUse {
  const [first, last] = [chain[0], chain[chain.length - 1]];
  const { kind, data, clock, invertData } = first.config;
  const wide = (register: 'dr1' | 'dr2'): number =>
    chain.reduceRight((sum, block) => 256 * sum + block[register].value, 0);
  const isBuffer = kind === 'crcprs' && (first.cr0.value & CR0.pass) !== 0;
  const enabled = (first.cr0.value & CR0.enable) !== 0;
  const [, primary, auxiliary] = isBuffer ? ['', 'out', 'out 2'] : ROLES[kind];
  const passes = [
    { from: data, to: last.out.name, inverts: invertData },
    { from: clock, to: last.aux.name, inverts: false },
  ];
  return {
    name: first.name,
    members: chain.map((block) => block.name),
    head: first.config,
    tail: last.config,
    enabled,
    dr1: wide('dr1'),
    dr2: wide('dr2'),
    cr0: first.cr0.value,
    cr1: first.cr1.value,
    isBuffer,
    inputs: [
      ...(clock === 'LOW' ? [] : [{ role: isBuffer ? 'in 2' : kind === 'spi slave' ? 'SCLK' : 'clk', net: clock }]),
      ...dataInput(first.config),
      ...furtherInputs(first, extended),
    ],
    outputs: [last, ...chain.filter((block) => block !== last && block.config.routed)]
      .flatMap((block) => [
        { role: primary, net: block.out.name },
        { role: auxiliary, net: block.aux.name },
      ])
      .filter(({ role }) => role),
    passes: isBuffer && enabled ? passes.filter(({ from }) => from !== 'LOW') : [],
  };
}

function dataInput({ kind, data, invertData }: BlockConfig): Terminal[] {
  const role = ROLES[kind][0];
  const tied = data === 'LOW' || data === 'HIGH';
  const high = (data === 'HIGH') !== invertData;
  const hinders = role === 'gate' ? !high : (role === 'kill' || role === 'capture') && high;
  return role && (!tied || hinders) ? [{ role, net: data }] : [];
}

function furtherInputs(block: Block, extended: boolean): Terminal[] {
  const { config, cr0, cr1, sources } = block;
  const control = selectedControl(block).net;
  switch (config.kind) {
    case 'timer':
    case 'counter':
    case 'crcprs':
      return extended && cr1.value & KILL_IN_USE ? [{ role: 'kill', net: control }] : [];
    case 'dsm':
      return control === 'LOW' ? [] : [{ role: 'kill', net: control }];
    case 'pwmdbl':
      return cr1.value >> 4 && !(cr0.value & CR0.softwareTrigger) ? [{ role: 'start', net: control }] : [];
    case 'dead band':
      return cr0.value & CR0.bitBang ? [] : [{ role: 'ref', net: sources.previous }];
    case 'spi slave':
      return config.slaveSelect === 'LOW' ? [] : [{ role: 'SS', net: config.slaveSelect }];
    default:
      return [];
  }
}
