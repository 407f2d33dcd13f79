import { blockName } from './blocks.ts';
import { perPart } from './frozen.ts';
import type { PartSpec } from './parts.ts';

export interface InterruptSpec {
  name: string;
  vector: number;
  /** The n of INT_CLRn and INT_MSKn. */
  register: number;
  bit: number;
}

/** In order of vector, which is the order of priority. */
export const interruptsOf = perPart((part: PartSpec): readonly InterruptSpec[] => {
  const sources: InterruptSpec[] = [];
  const add = (name: string, vector: number, register: number, bit: number) =>
    sources.push({ name, vector, register, bit });

  add('LVD', 0x04, 0, 0);
  // A decimator shares the interrupt of the column with its number, even where that column is missing.
  const columns = Math.max(part.analogColumns, part.decimators);
  for (let i = 0; i < columns; i++) add(`Analog${i}`, 0x08 + 4 * i, 0, 1 + i);
  add('VC3', 0x18, 0, 7);
  add('GPIO', 0x1c, 0, 5);
  for (let i = 0; i < 4 * part.digitalRows; i++) add(blockName(part, i), 0x20 + 4 * i, 1 + (i >> 3), i & 7);
  for (let i = 0; i < part.i2cBlocks; i++) add(`I2C${i}`, 0x60 + 4 * i, 3, i);
  if (part.sar) add('SAR', 0x68, 3, 2);
  if (part.rtc) add('RTC', 0x6c, 3, 3);
  for (let i = 0; i < part.limitedColumns; i++) add(`Analog${4 + i}`, 0x70 + 4 * i, 3, 4 + i);
  add('Sleep', part.family === 'CY8C28xxx' ? 0x7c : 0x64, 0, 6);
  return sources;
});
