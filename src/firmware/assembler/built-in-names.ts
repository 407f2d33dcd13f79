// The names that sources expect from PSoC Designer's m8c.inc, memory.inc and m8ssc.inc.
import { blockName } from '../../chip/catalog/blocks.ts';
import { perPart } from '../../chip/catalog/frozen.ts';
import { DEFAULT_PART, type PartSpec } from '../../chip/catalog/parts.ts';
import { registersOf, type RegisterSpec } from '../../chip/catalog/registers.ts';
import { hex } from '../../sim/format.ts';

interface BuiltInName {
  name: string;
  kind: 'register' | 'constant';
  value: number;
  description: string;
}

type Values = Record<string, number>;

/** Names that count up in steps from a first value. */
const series = (names: string, first: number, step = 1): Values =>
  Object.fromEntries(names.split(' ').map((name, i) => [name, first + i * step]));

/** Names of single bits, from bit 7 down. A dash skips one. */
const bits = (names: string): Values =>
  Object.fromEntries(names.split(' ').flatMap((name, i) => (name === '-' ? [] : [[name, 0x80 >> i]])));

const I2C_BITS = {
  CFG: {
    ...bits('- PINSEL BUSERR_IE STOP_IE - - PSELECT_MASTER PSELECT_SLAVE'),
    ...series('CLK_RATE_100K CLK_RATE_400K CLK_RATE_50K CLK_RATE_1M6', 0, 4),
    CLK_RATE: 0x0c,
  },
  SCR: bits('BUSERR LOSTARB STOP - ADDR XMIT'),
  MSCR: bits('- - - - BUSY MODE RESTART START'),
};

/** Each goes after its register's name. These add to the masks that are named after the manual's fields. */
const REGISTER_VALUES: Record<string, Values> = {
  ARF_CR: { REFPWR: 0x07, APWR: 0x04, SCPWR: 0x03 },
  ASY_CR: { SARCOUNT: 0x70 },
  CLK_CR0: { ACOLUMN_3: 0xc0, ACOLUMN_2: 0x30, ACOLUMN_1: 0x0c, ACOLUMN_0: 0x03 },
  CMP_CR1: bits('ASYNCH3 ASYNCH2 ASYNCH1 ASYNCH0'),
  CPU_SCR0: bits('GIE_MASK - WDRS_MASK PORS_MASK SLEEP_MASK - - STOP_MASK'),
  CPU_SCR1: bits('- - - SLIMO ECO_ALWD_WR ECO_ALLOWED'),
  INT_MSK0: bits('- - - ACOLUMN_3 ACOLUMN_2 ACOLUMN_1 ACOLUMN_0 VOLTAGE_MONITOR'),
  INT_MSK3: bits('- - ACOLUMN_5 ACOLUMN_4 - - - I2C'),
  OSC_CR0: {
    ...bits('32K_SELECT PLL_MODE NO_BUZZ'),
    ...series('SLEEP_512Hz SLEEP_64Hz SLEEP_8Hz SLEEP_1Hz', 0, 8),
    ...series('CPU_3MHz CPU_6MHz CPU_12MHz CPU_24MHz CPU_1d5MHz CPU_750kHz CPU_187d5kHz CPU_93d7kHz', 0),
    CPU: 0x07,
  },
  OSC_CR1: { VC1: 0xf0, VC2: 0x0f },
  OSC_CR4: { VC3: 0x03 },
  VLT_CR: {
    ...series('POR_LOW POR_MID POR_HIGH', 0, 0x10),
    ...series('2V4_POR 3V0_POR 4V75_POR', 0, 0x10),
  },
  ...Object.fromEntries(
    ['I2C', 'I2C0', 'I2C1'].flatMap((block) =>
      Object.entries(I2C_BITS).map(([suffix, values]) => [`${block}_${suffix}`, values]),
    ),
  ),
};

const SROM_PARAMETERS = 0xf8;

function otherValues(part: PartSpec): Record<string, Values> {
  const paged = Number(part.ramPages > 1);
  return {
    'Bits of the flag register': {
      ...bits('- - - FLAG_XIO_MASK FLAG_SUPER FLAG_CARRY FLAG_ZERO FLAG_GLOBAL_IE'),
      ...series('FLAG_PGMODE_0 FLAG_PGMODE_1 FLAG_PGMODE_2 FLAG_PGMODE_3', 0, 0x40),
      ...series('FLAG_PGMODE_00b FLAG_PGMODE_01b FLAG_PGMODE_10b FLAG_PGMODE_11b', 0, 0x40),
      FLAG_PGMODE_MASK: 0xc0,
    },
    'Memory model': {
      SYSTEM_LARGE_MEMORY_MODEL: paged,
      SYSTEM_SMALL_MEMORY_MODEL: 1 - paged,
      SYSTEM_STACK_PAGE: part.ramPages - 1,
      SYSTEM_STACK_BASE_ADDR: 0,
      SYSTEM_IDXPG_TRACKS_STK_PP: 1,
      SYSTEM_IDXPG_TRACKS_IDX_PP: 0,
      SYSTEM_MULTIPAGE_STACK: 0,
    },
    'How a routine uses RAM': { RAM_USE_CLASS_1: 1, RAM_USE_CLASS_2: 2, RAM_USE_CLASS_3: 4, RAM_USE_CLASS_4: 8 },
    'Tool chain': { IMAGECRAFT: 1, HITECH: 2, TOOLCHAIN: 1, SYSTEM_TOOLS: 1 },
    'SROM key': { OPER_KEY: 0x3a },
    'SROM function': {
      ...series('SWBOOTRESET FLASH_READ FLASH_WRITE FLASH_ERASE PROTECT_BLOCK', 0),
      ...series('TABLE_READ FLASH_CHECKSUM CALIBRATE0 CALIBRATE1', 6),
    },
    'SROM parameter in RAM': series('bSSC_KEY1 bSSC_KEYSP bSSC_TABLE_TableId', SROM_PARAMETERS),
    'SROM table entry in RAM': {
      SSCTBL0_SILICON_ID: SROM_PARAMETERS,
      ...series(
        'SSCTBL1_TRIM_BGR_3V SSCTBL1_TRIM_IMO_3V_24MHZ SSCTBL1_CAL_ROOM_3V SSCTBL1_CAL_HOT_3V',
        SROM_PARAMETERS,
      ),
      ...series(
        'SSCTBL1_TRIM_BGR_5V SSCTBL1_TRIM_IMO_5V_24MHZ SSCTBL1_CAL_ROOM_5V SSCTBL1_CAL_HOT_5V',
        SROM_PARAMETERS + 4,
      ),
      ...series(
        'SSCTBL2_TRIM_BGR_2V SSCTBL2_TRIM_IMO_2V_12MHZ SSCTBL2_CAL_ROOM_2V SSCTBL2_CAL_HOT_2V',
        SROM_PARAMETERS,
      ),
      ...series('SSCTBL2_TRIM_IMO_3V_6MHZ SSCTBL2_TRIM_IMO_2V_6MHZ SSCTBL2_TRIM_IMO_5V_6MHZ', SROM_PARAMETERS + 4),
    },
  };
}

function constants(values: Values, description: string, prefix = ''): BuiltInName[] {
  return Object.entries(values).map(([name, value]) => ({ name: prefix + name, kind: 'constant', value, description }));
}

function namesOf({ name, aliases, id, bothBanks, fields, summary }: RegisterSpec): BuiltInName[] {
  const masks = Object.fromEntries(
    fields.map(({ name: field, high, low }) => [field.toUpperCase(), (2 << high) - (1 << low)]),
  );
  const description = `${bothBanks ? 'x' : id >> 8},${hex(id & 0xff, 2)}h: ${summary}`;
  return [name, ...aliases].flatMap((spelling): BuiltInName[] => [
    { name: spelling, kind: 'register', value: id & 0xff, description },
    // A register with only one field needs no mask.
    ...constants(
      { ...(fields.length > 1 && masks), ...REGISTER_VALUES[spelling] },
      `Bits of ${spelling}`,
      `${spelling}_`,
    ),
  ]);
}

/** INT_MSK1_DBB00 on a part that calls the block DBC00, and the other way round. */
function otherBlockMasks(part: PartSpec): BuiltInName[] {
  return Array.from({ length: 4 * part.digitalRows }, (_, index) => {
    const register = `INT_MSK${1 + (index >> 3)}`;
    const name = blockName({ extendedBlocks: !part.extendedBlocks }, index);
    return constants({ [name]: 1 << (index & 7) }, `Bits of ${register}`, `${register}_`)[0];
  });
}

export const builtInNames = perPart((part: PartSpec): readonly BuiltInName[] => [
  // Generated code names registers of the family that its own part lacks.
  ...registersOf(part.family === DEFAULT_PART.family ? DEFAULT_PART : part).flatMap(namesOf),
  ...otherBlockMasks(part),
  ...Object.entries(otherValues(part)).flatMap(([description, values]) => constants(values, description)),
]);

const values = perPart(
  (part: PartSpec) => new Map(builtInNames(part).map(({ name, value }) => [name.toUpperCase(), value])),
);

/** In any case. */
export function builtInValue(part: PartSpec, name: string): number | undefined {
  return values(part).get(name.toUpperCase());
}
