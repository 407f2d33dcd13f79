import { hex } from '../../sim/format.ts';
import { explainFunction } from './block-function.ts';
import type { BlockUse } from './block-use.ts';
import { isPin } from './path.ts';
import type { I2cSetup } from './serial.ts';
import type { Wiring } from './wiring.ts';
import { hertz, listed } from './words.ts';

const MOST_NAMED = 4;

/** What a digital block is, in a user's terms. */
export interface BlockSummary {
  readonly title: string;
  readonly facts: readonly string[];
  /** Why it does nothing, if so. */
  readonly idle: 'stopped' | 'no clock' | null;
}

export function summarise(block: BlockUse, wiring: Wiring): BlockSummary {
  const { title, facts } = explainFunction(block, wiring);
  const clockless = block.head.clock === 'LOW' && !block.isBuffer;
  return {
    title,
    facts: [...facts, ...ends(block, wiring)],
    idle: block.enabled ? (clockless ? 'no clock' : null) : 'stopped',
  };
}

export function summariseI2c({ master, slave, address, hertz: rate }: I2cSetup): BlockSummary {
  return {
    title: `I2C ${listed([...(master ? ['master'] : []), ...(slave ? ['slave'] : [])])}`,
    facts: [...(master ? [hertz(rate)] : []), ...(address === null ? [] : [`address ${hex(address)}h`])],
    idle: null,
  };
}

/** "UART TX, 57 692 baud, 8N1, to P2[7]". */
export function inOneLine({ title, facts, idle }: BlockSummary): string {
  return [title, ...facts, ...(idle ? [idle] : [])].join(', ');
}

/** The pins that it reads and drives or, if it drives none, what it feeds inside the chip. */
function ends(block: BlockUse, wiring: Wiring): string[] {
  const phrase = (word: string, all: string[]): string[] => {
    const names = [...new Set(all)].sort();
    if (names.length > MOST_NAMED) return [`${word} ${names.length} ${isPin(names[0]) ? 'pins' : 'blocks'}`];
    return names.length ? [`${word} ${listed(names)}`] : [];
  };
  const before = block.inputs.flatMap(({ net }) => wiring.pinsBefore(net).map((pin) => pin.net));
  const after = block.outputs.flatMap(({ net }) => wiring.pinsAfter(net).map((pin) => pin.net));
  const readers = after.length ? [] : block.outputs.flatMap(({ net }) => wiring.readers(net));
  const named = (clocked: boolean): string[] =>
    readers.filter(({ role }) => (role === 'clk') === clocked).map(({ name }) => name);
  return [...phrase('from', before), ...phrase('clocks', named(true)), ...phrase('to', [...after, ...named(false)])];
}
