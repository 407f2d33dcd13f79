import type { RegisterField, RegisterSpec } from './registers.ts';

type Meaning = readonly string[] | ((code: number) => string);

const four = (prefix: string) => [0, 1, 2, 3].map((i) => prefix + i);
const dividesBy = (code: number) => `÷ ${code + 1}`;
const ROW_NETS = [...four('RO'), ...four('RI')];

// prettier-ignore
const LOGIC = [
  'FALSE', 'A AND B', 'A AND NOT B', 'A', 'NOT A AND B', 'B', 'A XOR B', 'A OR B',
  'A NOR B', 'A XNOR B', 'NOT B', 'A OR NOT B', 'NOT A', 'NOT A OR B', 'A NAND B', 'TRUE',
];

// prettier-ignore
const REFERENCES = [
  'Vdd/2 ± bandgap', 'P2[4] ± P2[6]', 'Vdd/2 ± Vdd/2', '2 bandgaps ± bandgap',
  '2 bandgaps ± P2[6]', 'P2[4] ± bandgap', 'bandgap ± bandgap', '1.6 bandgaps ± 1.6 bandgaps',
];
const BIAS = ['off', 'low', 'medium', 'high'];

const rowInput = (input: number) => ['GIE', 'GIO'].flatMap((bus) => [`${bus}[${input}]`, `${bus}[${input + 4}]`]);

/** Keyed by a pattern for "register.field". */
const MEANINGS: [RegExp, Meaning][] = [
  [/FN\.Function$/, ['timer', 'counter or PWM', 'CRC or PRS', 'PWM with dead band', 'dead band', 'UART', 'SPI', 'DSM']],
  [/IN\.DataInput$/, ['low', 'high', 'row broadcast', 'previous block', ...four('comparator bus '), ...ROW_NETS]],
  [
    /IN\.ClockInput$/,
    ['none', 'VC3', 'row broadcast', 'previous block', 'SYSCLKX2', 'VC1', 'VC2', 'CLK32K', ...ROW_NETS],
  ],
  [/OU\.AUXCLK$/, ['not synchronised', 'synchronised to SYSCLK', 'synchronised to SYSCLKX2', 'SYSCLK itself']],
  [/OU\.OutputSelect$/, four('RO')],
  ...[0, 1, 2, 3].map((input): [RegExp, Meaning] => [new RegExp(`RI\\.RI${input}$`), rowInput(input)]),
  [/\.LUT\d$/, LOGIC],
  [/^OSC_CR0\.CPUSpeed$/, [8, 4, 2, 1, 16, 32, 128, 256].map((divisor) => `SYSCLK ÷ ${divisor}`)],
  [/^OSC_CR0\.Sleep$/, [64, 512, 4096, 32768].map((divisor) => `CLK32K ÷ ${divisor}`)],
  [/^OSC_CR0\.32kSelect$/, ['internal oscillator', 'crystal']],
  [/\.VC\dDivider$/, dividesBy],
  [/\.VC3InputSelect$/, ['SYSCLK', 'VC1', 'VC2', 'SYSCLKX2']],
  [/^CPU_F\.XIO$/, ['bank 0', 'bank 1']],
  [
    /^CPU_F\.PgMode$/,
    ['all on page 0', 'page 0; indexed by STK_PP', 'CUR_PP; indexed by IDX_PP', 'CUR_PP; indexed by STK_PP'],
  ],
  [/_CFG\.ClockRate$/, ['100 kHz', '400 kHz', '50 kHz', 'reserved']],
  [/^CLK_CR0\.AColumn\d$/, ['VC1', 'VC2', 'ACLK0', 'ACLK1']],
  [/^AMX_IN\.ACI[02]$/, (code) => `P0[${2 * code + 1}]`],
  [/^AMX_IN\.ACI[13]$/, (code) => `P0[${2 * code}]`],
  [/^ARF_CR\.REF$/, REFERENCES],
  [/^ARF_CR\.PWR$/, (code) => (code & 3 ? `${BIAS[code & 3]} bias, SC blocks ${code & 4 ? 'on' : 'off'}` : 'off')],
  [/^(AC[BC]|AS[CD])\d\dCR\d\.PWR$/, BIAS],
  [/^AS[CD]\d\dCR0\.FCap$/, ['16 units', '32 units']],
  [/\.ARefMux$/, ['AGND', 'RefHi', 'RefLo', 'follows the comparator']],
];

/** What a field's code stands for, where that does not depend on other registers. */
export function fieldMeaning(register: RegisterSpec, field: RegisterField, code: number): string | undefined {
  const meaning = MEANINGS.find(([pattern]) => pattern.test(`${register.name}.${field.name}`))?.[1];
  return typeof meaning === 'function' ? meaning(code) : meaning?.[code];
}
