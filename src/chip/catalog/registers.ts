import { perPart } from './frozen.ts';
import * as analog from './map/analog.ts';
import { definer, type Define, type RegisterSpec } from './map/define.ts';
import * as digital from './map/digital.ts';
import * as system from './map/system.ts';
import { DEFAULT_PART, type PartSpec } from './parts.ts';

export type { RegisterField, RegisterSpec } from './map/define.ts';

/** A register's id is bank << 8 | address. */
export const BANK_1 = 0x100;

const GROUPS: Record<string, (part: PartSpec, define: Define) => void> = {
  CPU: system.defineCore,
  Interrupts: system.defineInterrupts,
  GPIO: digital.definePorts,
  'Digital blocks': digital.defineDigitalBlocks,
  'Digital interconnect': digital.defineInterconnect,
  'Analog blocks': analog.defineAnalogBlocks,
  'Analog columns': analog.defineAnalogColumns,
  'Type E columns': analog.defineLimitedColumns,
  Decimators: analog.defineDecimators,
  'SAR ADC': analog.defineSar,
  'Analog mux buses': analog.defineMuxBuses,
  Clocks: system.defineClocks,
  Supply: system.defineSupply,
  RTC: system.defineRtc,
  I2C: system.defineI2c,
  MAC: system.defineMacs,
};

/** In order of id. */
export const registersOf = perPart((part: PartSpec): readonly RegisterSpec[] => {
  const map: RegisterSpec[] = [];
  for (const [group, defineGroup] of Object.entries(GROUPS)) defineGroup(part, definer(map, group));
  return map.sort((a, b) => a.id - b.id);
});

const byId = perPart((part: PartSpec) => {
  const table = Array<RegisterSpec | undefined>(2 * BANK_1).fill(undefined);
  for (const register of registersOf(part)) {
    table[register.id] = register;
    if (register.bothBanks) table[register.id | BANK_1] = register;
  }
  return table;
});

const byName = perPart(
  (part: PartSpec) =>
    new Map(
      registersOf(part).flatMap((register) => [register.name, ...register.aliases].map((name) => [name, register])),
    ),
);

export function registerAt(part: PartSpec, id: number): RegisterSpec | undefined {
  return byId(part)[id];
}

/** By name or alias, in any case. */
export function registerNamed(part: PartSpec, name: string): RegisterSpec | undefined {
  return byName(part).get(name.toUpperCase());
}

/** ALT_CR1 and CLK_CR2, which no CY8C24x23 has but its generated code sets up all the same. */
const FOUR_COLUMN_IDS = [0x168, 0x169];

/** Whether some part of this family has the register. PSoC Designer writes those on parts that lack them, too. */
export function isFamilyRegister(part: PartSpec, id: number): boolean {
  if (part.family === 'CY8C24x23' && FOUR_COLUMN_IDS.includes(id)) return true;
  const fullest = part.family === 'CY8C28xxx' ? DEFAULT_PART : part;
  return registerAt(fullest, id) !== undefined;
}
