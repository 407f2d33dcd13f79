import { SAR_CLOCKS, type SarSettings } from '../../../chip/analog/converter-settings.ts';
import { blockName } from '../../../chip/catalog/blocks.ts';
import { pinName } from '../../../chip/catalog/pins.ts';
import { formatQuantity } from '../../../sim/format.ts';
import type { Wiring } from '../wiring.ts';
import { LUT_NAMES, hertz } from '../words.ts';
import { ownerOf, type Unit } from './meaning.ts';
import type { AnalogSetup } from './setup.ts';

type Entry<Key extends 'decimators' | 'limited' | 'muxBuses'> = AnalogSetup[Key][number];

export const SAR = 'SAR';
const LUT_PASSES_A = 3;
const MODES = { incremental: 'incremental', 'integrate twice': 'integrates twice', full: 'sinc² filter' };

const when = <T>(condition: unknown, ...items: T[]): T[] => (condition ? items : []);

/** All that lies outside the regular columns: decimators, type E columns, mux buses and the SAR ADC. */
export function converters(wiring: Wiring): Unit[] {
  const { decimators, limited, muxBuses, sar } = wiring.analog;
  return [
    ...decimators.map((entry) => decimator(entry, wiring)),
    ...limited.flatMap((entry) => [limitedComparator(entry, wiring), limitedIntegrator(entry)]),
    ...muxBuses.map(muxBus),
    ...(sar ? [sarAdc(sar, wiring)] : []),
  ];
}

export function globalsFrom(wiring: Wiring, net: string): string[] {
  return wiring.outOf(net).map(({ to }) => to);
}

function decimator({ name, used, settings }: Entry<'decimators'>, wiring: Wiring): Unit {
  const { mode, rate, latch, data, inverted } = settings;
  const results = wiring.hertzOf(latch);
  const pace = rate
    ? `${rate} samples a result`
    : `latched by ${ownerOf(latch)}${results ? ` at ${hertz(results)}` : ''}`;
  const routed = wiring.chip.part.family === 'CY8C28xxx';
  return {
    name,
    signal: null,
    state: used ? 'on' : 'unused',
    title: 'Decimator',
    facts: [MODES[mode], pace, ...when(inverted, 'input inverted')],
    inputs: [{ role: 'data', node: data }],
    outputs: globalsFrom(wiring, `${name}.data`),
    linear: false,
    register: routed ? `${name}_CR` : 'DEC_CR1',
    powerRegister: 'DEC_CR3',
  };
}

function limitedComparator({ spec, used, settings }: Entry<'limited'>, wiring: Wiring): Unit {
  const { name, column } = spec;
  const { adc, positive, negative, powered, toComparatorBus, gated, lut } = settings;
  const follows = ownerOf(negative) === name;
  return {
    name,
    signal: `${name}.out`,
    state: powered ? 'on' : used ? 'off' : 'unused',
    title: adc ? 'Single-slope ADC' : follows ? 'Buffer' : 'Comparator',
    facts: [
      `column ${column}`,
      ...when(!follows, `high above ${ownerOf(negative)}`),
      ...when(gated, 'gated'),
      ...when(toComparatorBus && lut !== LUT_PASSES_A, `LUT ${LUT_NAMES[lut]}`),
    ],
    inputs: [{ role: '+', node: positive }, ...when(!follows, { role: '−', node: negative })],
    outputs: when(toComparatorBus, `ACMP${column}`, ...globalsFrom(wiring, `Column${column}.global`)),
    linear: false,
    register: `${name}CR1`,
    powerRegister: `${name}CR2`,
  };
}

function limitedIntegrator({ spec, settings }: Entry<'limited'>): Unit {
  const { adc, modulator, powered, rampVoltsPerSecond } = settings;
  const used = adc || modulator !== 'LOW';
  const index = spec.column - 4;
  return {
    name: spec.integrator,
    signal: `${spec.integrator}.out`,
    state: used ? (powered ? 'on' : 'off') : 'unused',
    title: adc ? 'Ramp' : 'Integrator',
    facts: [adc ? `${formatQuantity(rampVoltsPerSecond / 1e6, 'V', 3)}/µs` : 'duty × Vdd'],
    inputs: when(!adc, { role: 'bit', node: modulator }),
    outputs: [],
    linear: false,
    register: adc ? `ACE_ADC${index}_CR` : `ACE_AMD_CR${index}`,
    powerRegister: `${spec.name}CR2`,
  };
}

function muxBus({ name, bus, used, settings }: Entry<'muxBuses'>): Unit {
  const { staticPins, switchedPins, clock, joined, amps, currentEnable, discharge } = settings;
  const pins = (role: string, ids: readonly number[]): Unit['inputs'] => ids.map((id) => ({ role, node: pinName(id) }));
  const switching = currentEnable === 'HIGH' ? '' : ` by ${currentEnable}`;
  return {
    name,
    signal: name,
    state: used ? 'on' : 'unused',
    title: joined ? 'Both mux buses, joined' : `${bus === 0 ? 'Left' : 'Right'} mux bus`,
    facts: [
      ...when(amps > 0, `IDAC ${formatQuantity(amps, 'A', 3)}${switching}`),
      ...when(switchedPins.length, `precharged by ${clock}`),
      ...when(discharge.length, `discharged by ${discharge.join(' or ')}`),
    ],
    inputs: [...pins('fixed', staticPins), ...pins('switched', switchedPins)],
    outputs: [],
    linear: false,
    register: bus === 0 ? 'AMUX_CFG' : 'AMUX_CFG1',
    powerRegister: 'IDAC_CR0',
  };
}

function sarAdc(settings: SarSettings, wiring: Wiring): Unit {
  const { enabled, input, reference, divider, trigger, signal } = settings;
  const counted = settings.low ?? settings.high;
  const source = signal ?? (counted && `${blockName(wiring.chip.part, counted.block)}'s count`) ?? trigger;
  return {
    name: SAR,
    signal: null,
    state: enabled ? 'on' : 'unused',
    title: '10-bit SAR ADC',
    facts: [
      `${formatQuantity((SAR_CLOCKS * divider) / (wiring.hertzOf('SYSCLK') || Infinity), 's', 3)} a conversion`,
      trigger === 'free running' ? trigger : `started by ${source}`,
    ],
    inputs: [
      { role: 'in', node: input },
      { role: 'ref', node: reference },
    ],
    outputs: [],
    linear: false,
    register: 'SADC_CR1',
    powerRegister: 'SADC_CR0',
  };
}
