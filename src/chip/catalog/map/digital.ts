import { blockName } from '../blocks.ts';
import type { PartSpec } from '../parts.ts';
import { bitFields, type Define, type Options } from './define.ts';

export function definePorts(part: PartSpec, define: Define): void {
  for (let port = 0; port < part.ports; port++) {
    const bits = port === 5 && part.ports === 6 ? '3-0' : '7-0';
    const add = (offset: number, suffix: string, field: string, summary: string, reset = 0) =>
      define(offset + 4 * port, `PRT${port}${suffix}`, `${field}:${bits}`, `Port ${port} ${summary}`, { reset });
    add(0x000, 'DR', 'Data', 'data: writes go to the latch, reads come from the pins');
    add(0x001, 'IE', 'InterruptEnables', 'pins that may interrupt');
    add(0x002, 'GS', 'GlobalSelect', 'pins joined to the global buses');
    add(0x003, 'DM2', 'DriveMode2', 'drive mode, bit 2', 0xff);
    add(0x100, 'DM0', 'DriveMode0', 'drive mode, bit 0');
    add(0x101, 'DM1', 'DriveMode1', 'drive mode, bit 1', 0xff);
    add(0x102, 'IC0', 'InterruptControl0', 'interrupt mode, bit 0');
    add(0x103, 'IC1', 'InterruptControl1', 'interrupt mode, bit 1');
  }
}

export function defineDigitalBlocks(part: PartSpec, define: Define): void {
  for (let index = 0; index < 4 * part.digitalRows; index++) {
    const name = blockName(part, index);
    const otherName = blockName({ extendedBlocks: !part.extendedBlocks }, index);
    const add = (offset: number, suffix: string, fields: string, summary: string, options?: Options) =>
      define(offset + 4 * index, name + suffix, fields, `${name} ${summary}`, {
        aliases: [otherName + suffix],
        ...options,
      });
    add(0x020, 'DR0', 'Data:7-0', 'count or shift register', { access: '#' });
    add(0x021, 'DR1', 'Data:7-0', 'period, polynomial or byte to send', { access: 'W' });
    add(0x022, 'DR2', 'Data:7-0', 'compare value, seed or byte received');
    add(0x023, 'CR0', 'FunctionControl:7-1 Enable:0', 'enable, control and status', { access: '#' });
    add(0x120, 'FN', 'DataInvert:7 BCEN:6 EndSingle:5 Mode:4-3 Function:2-0', 'function and mode');
    add(0x121, 'IN', 'DataInput:7-4 ClockInput:3-0', 'data and clock sources');
    add(
      0x122,
      'OU',
      'AUXCLK:7-6 AUXEN:5 AuxIOSelect:4-3 OUTEN:2 OutputSelect:1-0',
      'outputs and clock synchronisation',
    );
    if (part.extendedBlocks) add(0x123, 'CR1', 'FunctionControl:7-0', 'kill input and further modes');
  }
}

export function defineInterconnect(part: PartSpec, define: Define): void {
  const drivers = (output: number, bit: number) =>
    `GOO${output + 4}EN:${bit + 3} GOO${output}EN:${bit + 2} GOE${output + 4}EN:${bit + 1} GOE${output}EN:${bit}`;
  for (let row = 0; row < part.digitalRows; row++) {
    const add = (offset: number, suffix: string, fields: string, summary: string) =>
      define(0xb0 + 8 * row + offset, `RDI${row}${suffix}`, fields, `Row ${row} ${summary}`, { bothBanks: true });
    add(0, 'RI', 'RI3:7-6 RI2:5-4 RI1:3-2 RI0:1-0', 'inputs: which globals feed them');
    add(1, 'SYN', 'RI3SYN:3 RI2SYN:2 RI1SYN:1 RI0SYN:0', 'inputs that bypass the synchroniser');
    add(2, 'IS', `BCSEL:5-4 ${bitFields('IS', 4)}`, 'broadcast source and LUT inputs');
    add(3, 'LT0', 'LUT1:7-4 LUT0:3-0', 'logic of outputs 0 and 1');
    add(4, 'LT1', 'LUT3:7-4 LUT2:3-0', 'logic of outputs 2 and 3');
    add(5, 'RO0', `${drivers(1, 4)} ${drivers(0, 0)}`, 'outputs 0 and 1: which globals they drive');
    add(6, 'RO1', `${drivers(3, 4)} ${drivers(2, 0)}`, 'outputs 2 and 3: which globals they drive');
    if (part.extendedBlocks) add(7, 'DSM', 'AVG_SEL:7-4 AVG_EN:3-0', 'outputs gated by a density signal');
  }

  define(0x1d0, 'GDI_O_IN', bitFields('GIONOUT', 8), 'Odd global inputs that drive global outputs');
  define(0x1d1, 'GDI_E_IN', bitFields('GIENOUT', 8), 'Even global inputs that drive global outputs');
  define(0x1d2, 'GDI_O_OU', bitFields('GOOUTIN', 8), 'Odd global outputs that drive global inputs');
  define(0x1d3, 'GDI_E_OU', bitFields('GOEUTIN', 8), 'Even global outputs that drive global inputs');
  if (!part.extendedBlocks) return;
  define(0x1a0, 'GDI_O_IN_CR', bitFields('GDIOICR', 8), 'Shifts the links of GDI_O_IN by one line');
  define(0x1a1, 'GDI_E_IN_CR', bitFields('GDIEICR', 8), 'Shifts the links of GDI_E_IN by one line');
  define(0x1a2, 'GDI_O_OU_CR', bitFields('GDIOOCR', 8), 'Shifts the links of GDI_O_OU by one line');
  define(0x1a3, 'GDI_E_OU_CR', bitFields('GDIEOCR', 8), 'Shifts the links of GDI_E_OU by one line');
}
