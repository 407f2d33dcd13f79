import type { PartSpec } from '../catalog/parts.ts';
import { bondedPins } from '../catalog/pins.ts';
import { bits, blockOutput, flag, selectedBlock, type ReadRegister } from './settings.ts';
import { PORT, analogBlocksOf, muxBusOf, type LimitedSpec } from './wiring.ts';

/* Pure decoders of the decimators, the type E columns, the mux buses and the 10-bit SAR ADC. */

export interface DecimatorSettings {
  readonly enabled: boolean;
  /** Whether firmware has given it any setting of its own. */
  readonly setUp: boolean;
  /** The net that it counts. */
  readonly data: string;
  readonly inverted: boolean;
  /** It samples at the end of this column's PHI2 or, if that is null, at `clock` divided by 4. */
  readonly column: number | null;
  readonly clock: string;
  /** What it latches: the first sum, the second, or the second's second difference (a sinc² filter). */
  readonly mode: 'incremental' | 'integrate twice' | 'full';
  /** Whether a 0 counts as -1. */
  readonly signed: boolean;
  readonly shift: number;
  /** Samples a result. With 0, an edge of the net `latch` takes each result. */
  readonly rate: number;
  readonly latch: string;
  readonly latchOnFall: boolean;
  /** The column whose vector it uses while it has a rate. */
  readonly interruptColumn: number;
}

/** All but the bits of the incremental gate. */
const OWN_IN_DEC_CR0 = 0b00000111;
const OWN_IN_DEC_CR1 = 0b11000111;
const RATES = [0, 32, 50, 64, 125, 128, 250, 256];

export function decodeDecimator(part: PartSpec, index: number, read: ReadRegister): DecimatorSettings {
  const routed = part.family === 'CY8C28xxx';
  const mode = read(`DEC${index}_CR`);
  const routing = read(`DEC${index}_CR0`);
  const clocking = bits(read(`DEC_CR${3 + (index >> 1)}`), 4 * (index & 1), 4);
  const source = bits(routing, 0, 3);
  const column = routed ? index : bits(read('DEC_CR0'), 1, 2);
  const modeCode = flag(read('DEC_CR1'), 7) ? 1 : bits(mode, 6, 2);
  const sources = [`ACMP${column}`, `Row${index}.bc`, 'ACMP4', 'ACMP5'];
  const clocks = ['VC1', 'VC2', 'Column4.clock', 'Column5.clock', 'VC3', blockOutput(part, read('DEC_CR5'))];
  return {
    enabled: !routed || flag(clocking, 3),
    setUp: routed || (mode | (read('DEC_CR0') & OWN_IN_DEC_CR0) | (read('DEC_CR1') & OWN_IN_DEC_CR1)) !== 0,
    data: sources[source] ?? `Row${source - 4}.lut${index}`,
    inverted: flag(routing, 7),
    column: source === 0 && column < part.analogColumns ? column : null,
    clock: routed ? (clocks[bits(clocking, 0, 3)] ?? 'LOW') : 'LOW',
    mode: modeCode === 1 ? 'incremental' : modeCode === 2 ? 'full' : 'integrate twice',
    signed: !flag(mode, 3),
    shift: [0, 1, 2, 4][bits(mode, 4, 2)],
    rate: RATES[bits(mode, 0, 3)],
    latch: selectedBlock(part, 'DCLKS', read),
    latchOnFall: flag(read('DEC_CR1'), 6),
    interruptColumn: source === 2 || source === 3 ? source + 2 : column,
  };
}

export interface LimitedSettings {
  readonly powered: boolean;
  /** The pin on its Port input, and the nodes on the comparator's inputs. */
  readonly input: string;
  readonly positive: string;
  readonly negative: string;
  readonly toComparatorBus: boolean;
  /** The net `ColumnN.clock` is `clock` divided by `divider`. */
  readonly clock: string;
  readonly divider: number;
  readonly synchronised: boolean;
  /** Whether the comparator is ANDed with the net `ACE.pwm`. */
  readonly gated: boolean;
  readonly lut: number;
  readonly interrupt: 'comparator' | 'PWM';
  /** What the net `ColumnN.global` carries. */
  readonly global: 'comparator' | 'clock' | 'retimed' | 'gated clock';
  /** The net that the integrator smooths while the ADC is off. */
  readonly modulator: string;
  readonly fastIntegrator: boolean;
  /** ADCEN, AUTO, SHEN and CBSRC. */
  readonly adc: boolean;
  readonly automatic: boolean;
  readonly sampleAndHold: boolean;
  readonly edgeOutput: boolean;
  readonly rampVoltsPerSecond: number;
}

// prettier-ignore
const LIMITED_MODULATORS = [
  'LOW', 'GOE1', 'GOE0', 'Row0.bc', 'ACMP4', 'ACMP5', 'ACMP0', 'ACMP1',
  'LOW', 'Row1.bc', 'Row2.bc', 'HIGH', 'Column4.retimed', 'Column5.retimed', 'LOW', 'LOW',
];
/** With the largest capacitor. The manual gives neither the current nor the capacitor. */
const SLOWEST_RAMP_VOLTS_PER_SECOND = 10_000;

export function decodeLimited(part: PartSpec, spec: LimitedSpec, read: ReadRegister): LimitedSettings {
  const i = spec.column - 4;
  const inputs = read(`${spec.name}CR1`);
  const adc = read(`ACE_ADC${i}_CR`);
  const mux = flag(read('ACE_ABF_CR0'), 6 + i) ? i ^ 1 : i;
  const input = `P0[${2 * bits(read('ACE_AMX_IN'), 2 * mux, 2) + 1 - mux}]`;
  const node = (entry: string): string => (entry === PORT ? input : entry);
  const clockCode = bits(read('ACE_CLK_CR0'), 2 * i, 2);
  const clock =
    clockCode < 2 ? `VC${clockCode + 1}` : blockOutput(part, bits(read('ACE_CLK_CR1'), 4 * (clockCode - 2), 4));
  const division = bits(read('ACE_CLK_CR3'), 4 * i, 4);
  const capacitor = 1 - ((15 / 16) * read(`ADC${i}_TR`)) / 255;
  return {
    powered: flag(read(`${spec.name}CR2`), 0),
    input,
    positive: node(spec.positive[bits(inputs, 0, 3)]),
    negative: node(spec.negative[bits(inputs, 3, 3)]),
    toComparatorBus: flag(inputs, 6),
    clock: flag(division, 2) ? 'SYSCLK' : clock,
    divider: 1 << bits(division, 0, 2),
    synchronised: !flag(read('ACE_CMP_CR1'), 4 + i),
    gated: flag(read('DEC_CR0'), 1 + i),
    lut: bits(read('ACE_ALT_CR0'), 4 * i, 4),
    interrupt: flag(read('ACE_CMP_CR0'), i) ? 'PWM' : 'comparator',
    global: (['comparator', 'clock', 'retimed', 'gated clock'] as const)[bits(read('ACE_CMP_GI_EN'), 4 * i, 2)],
    modulator: LIMITED_MODULATORS[read(`ACE_AMD_CR${i}`)],
    fastIntegrator: flag(read(`${spec.integrator}CR0`), 7),
    adc: flag(adc, 0),
    automatic: flag(adc, 2),
    sampleAndHold: flag(adc, 5),
    edgeOutput: flag(adc, 3),
    rampVoltsPerSecond: SLOWEST_RAMP_VOLTS_PER_SECOND / capacitor / (flag(adc, 6) ? 4 : 1),
  };
}

interface LimitedPwmSettings {
  /** The net of the digital block that stands in for the PWM; null if none does, or nothing uses it. */
  readonly block: string | null;
  /** In periods of VC3. `high` is 0 while the PWM is off. */
  readonly high: number;
  readonly low: number;
}

const LONGEST_PWM_CODE = 5;

/** What makes the net `ACE.pwm`. */
export function decodeLimitedPwm(part: PartSpec, read: ReadRegister): LimitedPwmSettings {
  const control = read('ACE_PWM_CR');
  const code = Math.min(bits(control, 3, 3), LONGEST_PWM_CODE);
  const used = flag(read('ACE_ADC0_CR') | read('ACE_ADC1_CR'), 0) || bits(read('DEC_CR0'), 1, 2) !== 0;
  return {
    block: code === 0 && (used || bits(read('ACE_CMP_CR0'), 0, 2) !== 0) ? selectedBlock(part, 'ICLKS', read) : null,
    high: code > 0 && flag(control, 0) ? 1 << (code - 1) : 0,
    low: bits(control, 1, 2),
  };
}

export interface MuxBusSettings {
  /** The pins that stay on the bus, and those that alternate between it and Vdd, by number. */
  readonly staticPins: readonly number[];
  readonly switchedPins: readonly number[];
  /** The precharge clock's net, which `MuxBusN.clock` follows. */
  readonly clock: string | null;
  /** Whether the two buses are one. */
  readonly joined: boolean;
  /** The IDAC's current while the net `currentEnable` is high, and while it is low. */
  readonly amps: number;
  readonly idleAmps: number;
  readonly currentEnable: string;
  /** The nets that discharge the bus while they are high. */
  readonly discharge: readonly string[];
}

/** By IRANGE and the double-current bit. */
const IDAC_UNIT_AMPS = [0.078e-6, 0.357e-6, 1.25e-6, 2.5e-6];
const IDAC_TRIM_STEP = 0.01;

export function decodeMuxBus(part: PartSpec, bus: number, read: ReadRegister): MuxBusSettings {
  const clocking = read(bus === 0 ? 'AMUX_CFG' : 'AMUX_CFG1');
  const clocks = [null, 'VC1', 'VC2', `Row${bus}.bc`, ...[0, 2, 4].map((n) => `Column${n + bus}.clock`), null];
  const clock = flag(clocking, 0) ? clocks[bits(clocking, 1, 3)] : null;
  const enables = Array.from({ length: part.ports }, (_, port) => read(`MUX_CR${port}`));
  const pins = bondedPins(part).filter((pin) => flag(enables[pin >> 3], pin & 7) && muxBusOf(pin) === bus);
  const integrating = bits(read('AMUX_CFG'), 4, 2);
  const stays = (pin: number): boolean =>
    clock === null || (pin === 5 && flag(integrating, 0)) || (pin === 7 && flag(integrating, 1));

  const [cr0, cr1] = [read('IDAC_CR0'), read('IDAC_CR1')];
  const on = part.idacs && (bus === 0 ? flag(cr0, 0) : flag(cr1, 7));
  const trim = 1 + IDAC_TRIM_STEP * (bits(cr1, 1, 4) - 8);
  const unit = on ? IDAC_UNIT_AMPS[2 * bits(cr0, 3, 1) + bits(cr1, 0, 1)] * trim : 0;
  const complementary = flag(cr1, 5);
  return {
    staticPins: pins.filter(stays),
    switchedPins: pins.filter((pin) => !stays(pin)),
    clock,
    joined: flag(cr0, 7),
    amps: unit * read(complementary ? 'IDAC0_D' : `IDAC${bus}_D`),
    idleAmps: complementary ? unit * read('IDAC1_D') : 0,
    currentEnable: currentEnable(bits(read('IDAC_MODE'), 4 * bus, 4)),
    discharge: ['GOO4', 'GOO5'].filter((_, n) => flag(cr0, 1 + 3 * bus + n)),
  };
}

function currentEnable(code: number): string {
  if (code >= 4 && code < 8) return `DEC${code - 4}.data`;
  if (code >= 8 && code < 12) return `ACMP${code - 8}`;
  return code >= 14 ? `ACMP${code - 10}` : 'HIGH';
}

export interface SarSettings {
  readonly enabled: boolean;
  /** Nodes. */
  readonly input: string;
  readonly reference: string;
  /** Of SYSCLK. A conversion takes `SAR_CLOCKS` of the result. */
  readonly divider: number;
  readonly trigger: 'software' | 'free running' | 'low count' | 'high count' | '16-bit count' | 'signal';
  /** The digital blocks whose DR0 it watches, and the counts; null unless that compare is on and chosen. */
  readonly low: { readonly block: number; readonly count: number } | null;
  readonly high: { readonly block: number; readonly count: number } | null;
  /** The net that triggers it, if that is on and chosen. */
  readonly signal: string | null;
  readonly signalInverted: boolean;
  readonly leftAligned: boolean;
}

export const SAR_CLOCKS = 14;

export function decodeSar(part: PartSpec, read: ReadRegister): SarSettings {
  const [cr0, cr1, cr2, cr3, cr4] = [0, 1, 2, 3, 4].map((n) => read(`SADC_CR${n}`));
  const channel = bits(cr0, 3, 4);
  const amplifiers = [0, 1, 2, 3].map((n) => (n < part.analogColumns ? analogBlocksOf(part).continuous[n] : null));
  const buses = [0, 1].map((n) => (n < part.muxBuses ? `MuxBus${n}` : 'Vss'));
  const inner = [...amplifiers.map((block) => (block ? `${block.name}.out` : 'Vss')), ...buses, 'Vbg', 'Vss'];
  const hardware = (['low count', 'high count', '16-bit count', 'signal'] as const)[bits(cr1, 4, 2)];
  const trigger = flag(cr1, 0) ? hardware : flag(cr2, 3) ? 'free running' : 'software';
  const enables = read('SADC_TSCR0');
  const compare = (half: 0 | 1, chosen: string, register: string): SarSettings['low'] =>
    flag(enables, half) && (trigger === chosen || trigger === '16-bit count')
      ? { block: bits(read('SADC_TSCR1'), 4 * half, 3), count: read(register) }
      : null;
  const code = bits(enables, 4, 4);
  const signal = code < 8 ? `GIE${code}` : code < 14 ? `ACMP${code - 8}` : 'LOW';
  return {
    enabled: flag(cr0, 0),
    input: channel < 8 ? `P0[${channel}]` : inner[channel - 8],
    reference: flag(cr2, 7) ? (flag(cr4, 7) ? 'P2[6]' : 'RefHi') : 'Vdd',
    divider: [2, 4, 6, 8, 12, 16, 32, 64][bits(cr1, 1, 3)],
    trigger,
    low: compare(0, 'low count', 'SADC_TSCMPL'),
    high: compare(1, 'high count', 'SADC_TSCMPH'),
    signal: trigger === 'signal' && flag(enables, 2) ? signal : null,
    signalInverted: flag(enables, 3),
    leftAligned: flag(cr3, 7),
  };
}
