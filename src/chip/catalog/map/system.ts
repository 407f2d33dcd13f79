import { interruptsOf } from '../interrupts.ts';
import type { PartSpec } from '../parts.ts';
import { renamed, type Define, type Options } from './define.ts';

export function defineCore(part: PartSpec, define: Define): void {
  const bothBanks = true;
  const paged = part.ramPages > 1;
  define(0x0f7, 'CPU_F', `${paged ? 'PgMode:7-6' : ''} XIO:4 Carry:2 Zero:1 GIE:0`, 'Flags', {
    bothBanks,
    access: 'RL',
  });
  const slowImo = part.slowImo ? 'SLIMO:4' : '';
  define(0x0fe, 'CPU_SCR1', `IRESS:7 ${slowImo} ECO_EXW:3 ECO_EX:2 IRAMDIS:0`, 'Boot status and options', {
    bothBanks,
    access: '#',
  });
  define(0x0ff, 'CPU_SCR0', 'GIES:7 WDRS:5 PORS:4 Sleep:3 STOP:0', 'Reset cause, sleep and stop', {
    bothBanks,
    access: '#',
    reset: 0x10,
  });
  define(0x0e3, 'RES_WDT', 'WDSL_Clear:7-0', 'Clears the watchdog; 38h clears the sleep timer too', { access: 'W' });
  if (part.flashBanks > 1)
    define(0x1fa, 'FLS_PR1', part.flashBanks > 2 ? 'Bank:1-0' : 'Bank:0', 'Flash bank for SROM calls');
  if (!paged) return;
  for (let i = 0; i < 4; i++)
    define(0x06c + i, `TMP_DR${i}`, 'Data:7-0', 'Scratch byte, the same on every page', { bothBanks });
  define(0x0d0, 'CUR_PP', 'PageBits:2-0', 'RAM page of direct addresses');
  define(0x0d1, 'STK_PP', 'PageBits:2-0', 'RAM page of the stack');
  define(0x0d3, 'IDX_PP', 'PageBits:2-0', 'RAM page of indexed addresses');
  define(0x0d4, 'MVR_PP', 'PageBits:2-0', 'RAM page that MVI reads');
  define(0x0d5, 'MVW_PP', 'PageBits:2-0', 'RAM page that MVI writes');
}

/** Where the manual's name for the bit is not the source's own. */
const INTERRUPT_FIELDS: Record<string, string> = { LVD: 'VMonitor', SAR: 'SARADC' };

export function defineInterrupts(part: PartSpec, define: Define): void {
  [0x0e0, 0x0e1, 0x0df, 0x0de].forEach((maskId, n) => {
    const fields = interruptsOf(part)
      .filter(({ register }) => register === n)
      .map(({ name, bit }) => `${INTERRUPT_FIELDS[name] ?? name}:${bit}`)
      .join(' ');
    if (!fields) return;
    define(0x0da + n, `INT_CLR${n}`, fields, 'Posted interrupts; writing 0 clears one');
    define(maskId, `INT_MSK${n}`, n === 3 ? `ENSWINT:7 ${fields}` : fields, 'Enabled interrupts');
  });
  define(0x0e2, 'INT_VC', 'PendingInterrupt:7-0', 'Next vector; a write clears every posted interrupt', {
    access: 'RC',
  });
}

export function defineClocks(part: PartSpec, define: Define): void {
  const is28 = part.family === 'CY8C28xxx';
  define(
    0x1dd,
    'OSC_GO_EN',
    'SLPINT:7 VC3:6 VC2:5 VC1:4 SYSCLKX2:3 SYSCLK:2 CLK24M:1 CLK32K:0',
    'Clocks onto the even global outputs',
  );
  define(0x1de, 'OSC_CR4', 'VC3InputSelect:1-0', 'VC3 source');
  define(0x1df, 'OSC_CR3', 'VC3Divider:7-0', 'VC3 divider, less one');
  define(
    0x1e0,
    'OSC_CR0',
    '32kSelect:7 PLLMode:6 NoBuzz:5 Sleep:4-3 CPUSpeed:2-0',
    'Crystal, PLL, sleep period and CPU speed',
  );
  define(0x1e1, 'OSC_CR1', 'VC1Divider:7-4 VC2Divider:3-0', 'VC1 and VC2 dividers, less one');
  const ownBits = is28 ? 'SLP_EXTEND:4 WDR32_SE:3' : 'IMODIS:1';
  define(0x1e2, 'OSC_CR2', `PLLGAIN:7 ${ownBits} EXTCLKEN:2 SYSCLKX2DIS:0`, 'External clock and doubler');
  define(0x1e8, 'IMO_TR', 'Trim:7-0', 'Main oscillator trim', { access: part.ramPages > 1 ? 'RW' : 'W' });
  define(0x1e9, 'ILO_TR', 'BiasTrim:5-4 FreqTrim:3-0', 'Low-speed oscillator trim', { access: 'W' });
  define(0x1eb, 'ECO_TR', 'PSSDC:7-6', 'How often the supply is checked in sleep', { access: 'W' });
  if (is28) define(0x1ef, 'IMO_TR1', 'CATA_Trim:1-0', 'Main oscillator fine trim');
}

export function defineSupply(_part: PartSpec, define: Define): void {
  define(0x1e3, 'VLT_CR', 'SMP:7 PORLEV:5-4 LVDTBEN:3 VM:2-0', 'Pump, reset and low-voltage levels');
  define(0x1e4, 'VLT_CMP', 'PUMP:2 LVD:1 PPOR:0', 'Supply comparators', { access: 'R' });
  define(0x1ea, 'BDG_TR', 'AGNDBYP:6 TC:5-4 V:3-0', 'Bandgap trim and analog ground bypass');
}

export function defineRtc(part: PartSpec, define: Define): void {
  if (!part.rtc) return;
  define(0x1a4, 'RTC_H', 'HR1:5-4 HR0:3-0', 'Hours, in BCD');
  define(0x1a5, 'RTC_M', 'MIN1:6-4 MIN0:3-0', 'Minutes, in BCD');
  define(0x1a6, 'RTC_S', 'SEC1:6-4 SEC0:3-0', 'Seconds, in BCD');
  define(0x1a7, 'RTC_CR', 'INT_EN:5 CLKSE:4 INT_SEL:3-2 SYNCRD_EN:1 RTC_EN:0', 'Enable, clock and interrupt');
}

const I2C_IDS = [
  { CFG: 0x0d6, SCR: 0x0d7, DR: 0x0d8, MSCR: 0x0d9, ADDR: 0x1ad },
  { CFG: 0x16b, SCR: 0x0e4, DR: 0x067, MSCR: 0x0e5, ADDR: 0x1ae },
];

export function defineI2c(part: PartSpec, define: Define): void {
  const is28 = part.family === 'CY8C28xxx';
  I2C_IDS.slice(0, part.i2cBlocks).forEach((ids, i) => {
    const add = (suffix: keyof typeof ids, fields: string, summary: string, options?: Options) => {
      const [name, naming] = i === 0 ? renamed(is28, `I2C0_${suffix}`, `I2C_${suffix}`) : [`I2C1_${suffix}`];
      define(ids[suffix], name, fields, summary, { ...naming, ...options });
    };
    add('CFG', 'PSelect:6 BusErrorIE:5 StopIE:4 ClockRate:3-2 EnableMaster:1 EnableSlave:0', 'Pins, rate and enables');
    const status = 'BusError:7 LostArb:6 StopStatus:5 ACK:4 Address:3 Transmit:2 LRB:1 ByteComplete:0';
    add('SCR', status, 'Status and control; a write releases the clock', { access: '#' });
    add('DR', 'Data:7-0', 'Byte to send or received');
    add('MSCR', 'BusBusy:3 MasterMode:2 RestartGen:1 StartGen:0', 'Master status and control', { access: '#' });
    if (is28) add('ADDR', 'HwAddrEn:7 Addr:6-0', 'Slave address matched by hardware');
  });
}

/** `#` stands for the number of the unit. The last four go by one name when written and another when read. */
const MAC_REGISTERS = [
  [['MUL#_X'], 'W', 'Multiplier input X'],
  [['MUL#_Y'], 'W', 'Multiplier input Y'],
  [['MUL#_DH'], 'R', 'Product, high byte'],
  [['MUL#_DL'], 'R', 'Product, low byte'],
  [['MAC#_X', 'ACC#_DR1'], 'RW', 'Write X and accumulate; read byte 1 of the sum'],
  [['MAC#_Y', 'ACC#_DR0'], 'RW', 'Write Y and accumulate; read byte 0 of the sum'],
  [['MAC#_CL0', 'ACC#_DR3'], 'RW', 'Write to clear; read byte 3 of the sum'],
  [['MAC#_CL1', 'ACC#_DR2'], 'RW', 'Write to clear; read byte 2 of the sum'],
] as const;

export function defineMacs(part: PartSpec, define: Define): void {
  [0x0e8, 0x0a8].slice(0, part.macs).forEach((base, unit) => {
    const firstUnit = part.macs === 1 ? ['', '0'] : ['0', ''];
    const numbers = unit === 0 ? firstUnit : ['1'];
    MAC_REGISTERS.forEach(([patterns, access, summary], offset) => {
      const [name, ...aliases] = numbers.flatMap((number) => patterns.map((pattern) => pattern.replace('#', number)));
      define(base + offset, name, 'Data:7-0', summary, { access, aliases });
    });
  });
}
