import type { Chip } from '../../chip/chip.ts';
import { CPU_DIVIDERS, EXTERNAL_CLOCK_PIN, VC3_SOURCES } from '../../chip/system/clocks.ts';

export interface Clock {
  /** A net, or `CPU`. */
  readonly name: string;
  /** The clock that it is made from, if any, and how: "÷ 16", "IMO". */
  readonly source: string | null;
  readonly making: string;
  /** What it is while the chip is awake; 0 if it is off. */
  readonly hertz: number;
  readonly register: string;
}

/** The chip's clocks, each after its source. */
export function clockTree({ registers, nets, oscillators }: Chip): Clock[] {
  const field = (register: string, name: string): number => registers.named(register).field(name).value;
  const measured = (net: string): number => nets.find(net)?.wave?.hertz ?? 0;
  const clocks: Clock[] = [];
  const add = (name: string, source: string | null, making: string, hertz: number, register: string): void =>
    void clocks.push({ name, source, making, hertz, register });
  const divide = (name: string, source: string, by: number, register: string): void =>
    add(name, source, `÷ ${by}`, clocks.find((clock) => clock.name === source)!.hertz / by, register);

  if (field('OSC_CR2', 'EXTCLKEN')) add('SYSCLK', null, EXTERNAL_CLOCK_PIN, measured(EXTERNAL_CLOCK_PIN), 'OSC_CR2');
  else add('SYSCLK', null, field('OSC_CR0', 'PLLMode') ? 'PLL' : 'IMO', oscillators.imoHertz, 'OSC_CR2');
  divide('CPU', 'SYSCLK', CPU_DIVIDERS[field('OSC_CR0', 'CPUSpeed')], 'OSC_CR0');
  add('SYSCLKX2', 'SYSCLK', '× 2', field('OSC_CR2', 'SYSCLKX2DIS') ? 0 : 2 * clocks[0].hertz, 'OSC_CR2');
  divide('VC1', 'SYSCLK', field('OSC_CR1', 'VC1Divider') + 1, 'OSC_CR1');
  divide('VC2', 'VC1', field('OSC_CR1', 'VC2Divider') + 1, 'OSC_CR1');
  divide('VC3', VC3_SOURCES[field('OSC_CR4', 'VC3InputSelect')], field('OSC_CR3', 'VC3Divider') + 1, 'OSC_CR3');
  add('CLK32K', null, oscillators.crystalInUse ? 'ECO' : 'ILO', measured('CLK32K'), 'OSC_CR0');
  return clocks;
}
