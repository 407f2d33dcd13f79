import type { PartSpec } from '../parts.ts';
import { bitFields, renamed, type Define } from './define.ts';

export function defineAnalogBlocks(part: PartSpec, define: Define): void {
  const is28 = part.family === 'CY8C28xxx';
  const bothBanks = !is28;
  for (let column = 0; column < part.analogColumns; column++) {
    const continuous = (offset: number, suffix: string, fields: string, summary: string) => {
      const [name, options] = renamed(is28, `ACC0${column}${suffix}`, `ACB0${column}${suffix}`);
      define(0x70 + 4 * column + offset, name, fields, `Column ${column} amplifier: ${summary}`, {
        ...options,
        bothBanks,
      });
    };
    continuous(0, 'CR3', `${is28 ? 'AGND_PD:5 RTopMux1:4' : ''} LPCMPEN:3 CMOUT:2 INSAMP:1 EXGAIN:0`, 'special modes');
    continuous(1, 'CR0', 'RTapMux:7-4 Gain:3 RTopMux:2 RBotMux:1-0', 'resistor string and gain');
    continuous(2, 'CR1', 'AnalogBus:7 CompBus:6 NMux:5-3 PMux:2-0', 'inputs and bus outputs');
    continuous(3, 'CR2', 'CPhase:7 CLatch:6 CompCap:5 TMUXEN:4 TestMux:3-2 PWR:1-0', 'comparator, test mux and power');

    for (const row of [1, 2]) {
      const typeC = (row + column) % 2 === 1;
      const block = `AS${typeC ? 'C' : 'D'}${row}${column}`;
      const switched = (offset: number, fields: string, summary: string) =>
        define(0x70 + 16 * row + 4 * column + offset, `${block}CR${offset}`, fields, `${block} ${summary}`, {
          bothBanks,
        });
      switched(0, 'FCap:7 ClockPhase:6 ASign:5 ACap:4-0', 'feedback and A capacitors, phase and sign');
      switched(1, `${typeC ? 'ACMux' : 'AMux'}:7-5 BCap:4-0`, 'A input and B capacitor');
      switched(2, 'AnalogBus:7 CompBus:6 AutoZero:5 CCap:4-0', 'bus outputs, auto-zero and C capacitor');
      const inputB = typeC ? 'BMuxSC:3-2' : 'BSW:3 BMuxSD:2';
      switched(3, `ARefMux:7-6 FSW1:5 FSW0:4 ${inputB} PWR:1-0`, 'reference, switches, B input and power');
    }
  }
}

export function defineAnalogColumns(part: PartSpec, define: Define): void {
  if (part.analogColumns === 0) return;
  const is28 = part.family === 'CY8C28xxx';
  const fourColumns = part.analogColumns === 4;
  define(0x060, 'AMX_IN', 'ACI3:7-6 ACI2:5-4 ACI1:3-2 ACI0:1-0', 'Port 0 pin of each column input');
  define(0x063, 'ARF_CR', 'HBE:6 REF:5-3 PWR:2-0', 'References and analog power');
  define(
    0x064,
    'CMP_CR0',
    `${bitFields('COMP', 4, 4)} ${bitFields('AINT', 4)}`,
    'Comparator buses and their interrupt sources',
    { access: '#' },
  );
  define(0x065, 'ASY_CR', 'SARCNT:6-4 SARSIGN:3 SARCOL:2-1 SYNCEN:0', 'CPU stall and SAR accelerator', { access: '#' });
  define(
    0x066,
    'CMP_CR1',
    `${bitFields('CLDIS', 4, 4)} ${is28 ? bitFields('CLK1X', 2) : ''}`,
    'Comparator latch bypass',
  );
  define(0x160, 'CLK_CR0', 'AColumn3:7-6 AColumn2:5-4 AColumn1:3-2 AColumn0:1-0', 'Clock of each column');
  define(0x161, 'CLK_CR1', 'SHDIS:6 ACLK1:5-3 ACLK0:2-0', 'Digital blocks that clock the columns');
  define(
    0x162,
    'ABF_CR0',
    'ACol1Mux:7 ACol2Mux:6 ABUF1EN:5 ABUF2EN:4 ABUF0EN:3 ABUF3EN:2 Bypass:1 PWR:0',
    'Output buffers and column input choice',
  );
  define(0x163, 'AMD_CR0', 'AMOD2:6-4 AMOD0:2-0', 'Modulation sources of columns 0 and 2');
  define(0x166, 'AMD_CR1', 'AMOD3:6-4 AMOD1:2-0', 'Modulation sources of columns 1 and 3');
  define(0x167, 'ALT_CR0', 'LUT1:7-4 LUT0:3-0', 'Logic of comparator buses 0 and 1');
  if (fourColumns) define(0x168, 'ALT_CR1', 'LUT3:7-4 LUT2:3-0', 'Logic of comparator buses 2 and 3');
  if (fourColumns || is28) define(0x169, 'CLK_CR2', 'ACLK1R:3 ACLK0R:0', 'Column clocks from the upper digital rows');
  if (!is28) return;
  define(0x062, 'CLK_CR3', 'SYSDIR:3-0', 'Columns clocked straight from SYSCLK');
  define(0x164, 'CMP_GO_EN', 'GOO5:7 GOO1:6 SEL1:5-4 GOO4:3 GOO0:2 SEL0:1-0', 'Columns 0 and 1 onto global outputs');
  if (fourColumns)
    define(0x165, 'CMP_GO_EN1', 'GOO7:7 GOO3:6 SEL3:5-4 GOO6:3 GOO2:2 SEL2:1-0', 'Columns 2 and 3 onto global outputs');
}

export function defineLimitedColumns(part: PartSpec, define: Define): void {
  if (part.limitedColumns === 0) return;
  define(0x175, 'ACE_AMX_IN', 'ACI5:3-2 ACI4:1-0', 'Input pins of columns 4 and 5');
  define(
    0x176,
    'ACE_CMP_CR0',
    'COMP5:5 COMP4:4 AINT5:1 AINT4:0',
    'Comparator buses 4 and 5 and their interrupt sources',
    { access: '#' },
  );
  define(0x177, 'ACE_CMP_CR1', 'CLDIS5:5 CLDIS4:4', 'Comparator latch bypass of columns 4 and 5');
  define(0x179, 'ACE_CMP_GI_EN', 'GIO5:7 GIO1:6 SEL5:5-4 GIO4:3 GIO0:2 SEL4:1-0', 'Columns 4 and 5 onto global inputs');
  define(0x17a, 'ACE_ALT_CR0', 'LUT5:7-4 LUT4:3-0', 'Logic of comparator buses 4 and 5');
  define(0x17b, 'ACE_ABF_CR0', 'ACE1Mux:7 ACE0Mux:6', 'Input choice of columns 4 and 5');
  define(0x185, 'ACE_PWM_CR', 'HIGH:5-3 LOW:2-1 PWMEN:0', 'PWM that times the single-slope ADCs');
  define(0x189, 'ACE_CLK_CR0', 'AColumn5:3-2 AColumn4:1-0', 'Clocks of columns 4 and 5');
  define(0x18a, 'ACE_CLK_CR1', 'ACLK5:7-4 ACLK4:3-0', 'Digital blocks that clock columns 4 and 5');
  define(0x18b, 'ACE_CLK_CR3', 'SYS5:6 DIVCLK5:5-4 SYS4:2 DIVCLK4:1-0', 'Clock dividers of columns 4 and 5');
  for (let i = 0; i < part.limitedColumns; i++) {
    const column = `Column ${4 + i}`;
    define(0x173 + 16 * i, `ACE_AMD_CR${i}`, `AMOD${4 + i}:3-0`, `${column} modulation source`);
    define(0x17d + 16 * i, `ACE0${i}CR1`, 'CompBus:6 NMux:5-3 PMux:2-0', `${column} comparator inputs`);
    define(0x17e + 16 * i, `ACE0${i}CR2`, 'FullRange:1 PWR:0', `${column} comparator range and power`);
    define(0x17f + 16 * i, `ASE1${i}CR0`, 'FVal:7', `${column} integrator capacitor`);
    define(0x186 + i, `ACE_ADC${i}_CR`, 'CMPST:7 LOREN:6 SHEN:5 CBSRC:3 AUTO:2 ADCEN:0', `${column} single-slope ADC`, {
      access: '#',
    });
    define(0x1e5 + i, `ADC${i}_TR`, 'CAPVAL:7-0', `${column} ramp capacitor trim`);
  }
}

export function defineDecimators(part: PartSpec, define: Define): void {
  if (part.decimators === 0) return;
  const is28 = part.family === 'CY8C28xxx';
  const choice = is28 ? 'ACC_IGEN:7-4 ACE_IGEN:2-1' : 'IGEN:7-4 DCOL:2-1';
  define(0x0e6, 'DEC_CR0', `${choice} ICLKS0:3 DCLKS0:0`, 'Incremental gates and decimator clocks');
  const clocks = 'ICLKS3:5 ICLKS2:4 ICLKS1:3 DCLKS3:2 DCLKS2:1 DCLKS1:0';
  define(0x0e7, 'DEC_CR1', `${part.decimatorType === 1 ? 'ECNT:7' : ''} IDEC:6 ${clocks}`, 'Gate and latch sources');

  for (let i = 0; i < part.decimators; i++) {
    const add = (
      id: number,
      suffix: string,
      plainName: string,
      fields: string,
      summary: string,
      access: 'RC' | 'RW',
    ) => {
      const [name, options] = i === 0 ? renamed(is28, `DEC0_${suffix}`, plainName) : [`DEC${i}_${suffix}`];
      define(id, name, fields, `Decimator ${i} ${summary}`, { ...options, access });
    };
    const data = is28 ? 0x0a0 + 2 * i : 0x0e4;
    add(data, 'DH', 'DEC_DH', 'DataHigh:7-0', 'result, high byte; a write clears it', 'RC');
    add(data + 1, 'DL', 'DEC_DL', 'DataLow:7-0', 'result, low byte; a write clears it', 'RC');
    if (part.decimatorType === 2) {
      const fields = 'Mode:7-6 DataOutShift:5-4 DataFormat:3 DecimationRate:2-0';
      add(is28 ? 0x1d4 + i : 0x1e7, 'CR', 'DEC_CR2', fields, 'mode and rate', 'RW');
    }
    if (is28)
      define(0x191 + 4 * i, `DEC${i}_CR0`, 'POL:7 GOOO:6 GOOE:5 DATA_IN:2-0', `Decimator ${i} input and outputs`);
  }
  if (!is28) return;
  define(0x192, 'DEC_CR3', 'DEC1_EN:7 CLK_IN1:6-4 DEC0_EN:3 CLK_IN0:2-0', 'Enables and clocks of decimators 0 and 1');
  if (part.decimators > 2)
    define(0x196, 'DEC_CR4', 'DEC3_EN:7 CLK_IN3:6-4 DEC2_EN:3 CLK_IN2:2-0', 'Enables and clocks of decimators 2 and 3');
  define(0x19a, 'DEC_CR5', 'DSCLK:3-0', 'Digital block that clocks the decimators');
}

export function defineSar(part: PartSpec, define: Define): void {
  if (!part.sar) return;
  define(0x06a, 'SADC_DH', 'DataHigh:7-0', 'Result, high byte');
  define(0x06b, 'SADC_DL', 'DataLow:7-0', 'Result, low byte');
  define(
    0x171,
    'SADC_TSCR0',
    'TS_INCMP_SEL:7-4 INCMP_INV:3 INCMP_EN:2 CMPH_EN:1 CMPL_EN:0',
    'Trigger enables and source',
  );
  define(0x172, 'SADC_TSCR1', 'TS_CMPH_SEL:6-4 TS_CMPL_SEL:2-0', 'Digital blocks that the triggers watch');
  define(0x181, 'SADC_TSCMPL', 'TS_CMPL:7-0', 'Count at which the low trigger fires');
  define(0x182, 'SADC_TSCMPH', 'TS_CMPH:7-0', 'Count at which the high trigger fires');
  define(0x1a8, 'SADC_CR0', 'ADC_CHS:6-3 READY:2 START_ONGOING:1 ADC_EN:0', 'Channel, start and status');
  define(0x1a9, 'SADC_CR1', 'CVTMD:7-6 TIGSEL:5-4 CLKSEL:3-1 ALIGN_EN:0', 'Clock and trigger');
  define(0x1aa, 'SADC_CR2', 'REFSEL:7 BUFEN:6 VDBEN:5 VDB_CLK:4 FREERUN:3', 'Reference and free running');
  define(0x1ab, 'SADC_CR3', 'LALIGN:7 ADC_TRIM0:2-0', 'Result alignment and trim', { reset: 0x04 });
  define(0x1ac, 'SADC_CR4', 'EXTREF:7', 'External reference', { access: '#', reset: 0x02 });
}

export function defineMuxBuses(part: PartSpec, define: Define): void {
  if (part.muxBuses === 0) return;
  define(
    0x061,
    'AMUX_CFG',
    'ABusMux1:7 ABusMux0:6 INTCAP:5-4 MUXCLK0:3-1 EN0:0',
    'Left bus clock; buses into columns 0 and 1',
  );
  define(
    0x16a,
    'AMUX_CFG1',
    'ABusMux3:7 ABusMux2:6 ACol3Mux:5 ACol0Mux:4 MUXCLK1:3-1 EN1:0',
    'Right bus clock; buses into columns 2 and 3',
  );
  define(0x1af, 'AMUX_CLK', 'CLK1SYNC:3-2 CLK0SYNC:1-0', 'Synchronisation of the bus clocks');
  [0x1d8, 0x1d9, 0x1da, 0x1db, 0x1ec, 0x1ed].forEach((id, port) =>
    define(id, `MUX_CR${port}`, 'ENABLE:7-0', `Port ${port} pins joined to the mux bus`),
  );
  define(
    0x1fd,
    'IDAC_CR0',
    'SplitMux:7 MuxClkGE0:6 OSCMD1:5-4 IRANGE:3 OSCMD0:2-1 EN0:0',
    'Bus split, current range and left enable',
  );
  if (!part.idacs) return;
  define(0x0fc, 'IDAC1_D', 'IDAC1:7-0', 'Current into the right bus');
  define(0x0fd, 'IDAC0_D', 'IDAC0:7-0', 'Current into the left bus');
  define(0x1dc, 'IDAC_CR1', 'EN1:7 MuxClkGE1:6 ICEN:5 IDAC_TRIM:4-1 DoubleCurrent:0', 'Current trim and right enable', {
    reset: 0x10,
  });
  define(0x1e7, 'IDAC_MODE', 'IDAC1_MD:7-4 IDAC0_MD:3-0', 'What switches each current on');
}
