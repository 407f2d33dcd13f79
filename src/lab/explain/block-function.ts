import type { BlockKind } from '../../chip/digital/block-config.ts';
import { DEAD_TIMES } from '../../chip/digital/functions/pwm-dead-band.ts';
import { formatQuantity, hex } from '../../sim/format.ts';
import { CR0, type BlockUse } from './block-use.ts';
import { spiSetup, uartSetup } from './serial.ts';
import type { Wiring } from './wiring.ts';
import { framing, grouped, hertz, percent, spoken } from './words.ts';

/** A title, then short facts. */
type Words = [string, ...string[]];
type Explain = (block: BlockUse, wiring: Wiring) => Words;

/** FN's mode bits. */
const COMPARE_LESS_THAN = 0b10;
const DSM_XNOR = 0b01;
const DEAD_TIME = 0x07;

const width = ({ members }: BlockUse): number => 8 * members.length;

function clockName({ head }: BlockUse, wiring: Wiring): string {
  const origin = wiring.origin(head.clock);
  return wiring.blockOf(origin)?.tail.name ?? spoken(origin);
}

/** "VC2 ÷ 256 = 5.859 kHz". */
function division(block: BlockUse, wiring: Wiring): string {
  const period = block.dr1 + 1;
  if (block.head.clock === 'LOW') return `period ${grouped(period)}`;
  const rate = wiring.hertzOf(block.head.clock) / period;
  return `${clockName(block, wiring)} ÷ ${grouped(period)}${rate ? ` = ${hertz(rate)}` : ''}`;
}

function clocking(block: BlockUse, wiring: Wiring): string[] {
  const rate = wiring.hertzOf(block.head.clock);
  return rate ? [hertz(rate)] : [];
}

function deadTime(clocks: number, block: BlockUse, wiring: Wiring): string {
  const rate = wiring.hertzOf(block.head.clock);
  return `dead time ${rate ? formatQuantity(clocks / rate, 's') : `${clocks} clocks`}`;
}

function shots({ cr1 }: BlockUse): string[] {
  const count = cr1 >> 4;
  return count === 0 ? [] : [count === 1 ? 'one-shot' : `${count} shots`];
}

/** The share of the time for which a timer's or counter's compare output is high. */
export function compareDuty({ head, dr1, dr2 }: BlockUse): number {
  return Math.min(1, (dr2 + (head.mode & COMPARE_LESS_THAN ? 0 : 1)) / (dr1 + 1));
}

const counter: Explain = (block, wiring) => {
  const isPwm = wiring.outOf(`${block.tail.name}.out`).some(({ to }) => !to.endsWith('.bc'));
  const duty = isPwm ? [percent(compareDuty(block))] : [];
  return [`${isPwm ? 'PWM' : 'Counter'}${width(block)}`, division(block, wiring), ...duty, ...shots(block)];
};

const crcPrs: Explain = (block, wiring) => {
  if (block.isBuffer) return ['Buffer', ...(block.head.invertData ? ['inverting'] : [])];
  const facts = [...clocking(block, wiring), ...shots(block)];
  if (block.dr1 === 0 || (block.cr0 & CR0.shift && wiring.chip.part.extendedBlocks))
    return [`Shifter${width(block)}`, ...facts];
  const title = block.inputs.some(({ role }) => role === 'data') ? 'CRC' : 'PRS';
  return [`${title}${width(block)}`, `polynomial ${hex(block.dr1, 2 * block.members.length)}h`, ...facts];
};

const uart: Explain = (block, wiring) => {
  const { direction, baud, parity, line } = uartSetup(wiring, block);
  const rate = baud ? [`${grouped(baud)} baud`] : [];
  return [`UART ${direction.toUpperCase()}`, ...rate, framing(parity), ...(line.inverted ? ['inverted'] : [])];
};

const spi: Explain = (block, wiring) => {
  const setup = spiSetup(wiring, block);
  return [
    `SPI ${setup.role}`,
    ...(setup.hertz ? [hertz(setup.hertz)] : []),
    `mode ${setup.mode}`,
    ...(setup.bits === 8 ? [] : [`${setup.bits} bits`]),
    ...(setup.lsbFirst ? ['LSB first'] : []),
  ];
};

const FUNCTIONS: Record<BlockKind, Explain> = {
  timer: (block, wiring) => [`Timer${width(block)}`, division(block, wiring), ...shots(block)],
  counter,
  crcprs: crcPrs,
  pwmdbl: (block, wiring) => [
    `PWMDB${width(block)}L`,
    division(block, wiring),
    percent(Math.max(0, block.dr1 - block.dr2) / (block.dr1 + 1)),
    deadTime(DEAD_TIMES[wiring.read(`${block.tail.name}CR1`) & DEAD_TIME], block, wiring),
    ...shots(block),
  ],
  'dead band': (block, wiring) => ['Dead band', deadTime(block.dr1 + 1, block, wiring)],
  'uart rx': uart,
  'uart tx': uart,
  'spi master': spi,
  'spi slave': spi,
  dsm: (block, wiring) => [
    'DSM',
    `density ${percent(block.dr2 / 256)}`,
    `${block.head.mode & DSM_XNOR ? 'XNOR' : 'AND'} its input`,
    ...clocking(block, wiring),
  ],
  none: () => ['No function', 'this block lacks the one in FN'],
};

/** What the block's function is called, and its figures. */
export function explainFunction(block: BlockUse, wiring: Wiring): { title: string; facts: string[] } {
  const [title, ...facts] = FUNCTIONS[block.head.kind](block, wiring);
  return { title, facts };
}
