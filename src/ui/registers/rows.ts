import type { PartSpec } from '../../chip/catalog/parts.ts';
import {
  BANK_1,
  registerNamed,
  registersOf,
  type RegisterField,
  type RegisterSpec,
} from '../../chip/catalog/registers.ts';
import type { Input } from '../../lab/machine.ts';
import type { RegistersSnapshot } from '../../lab/snapshot.ts';
import { hex } from '../../sim/format.ts';

/** A register of the CPU or of a bank, as the inspector lists it. */
export interface RegisterRow extends Pick<RegisterSpec, 'name' | 'group' | 'summary' | 'fields' | 'access' | 'mask'> {
  /** Absent for the CPU's own. */
  spec?: RegisterSpec;
  /** As the manual writes it: bank, address. Empty for the CPU's own. */
  place: string;
  digits: number;
  /** Undefined where there is nothing to tell from the reset value. */
  reset?: number;
  /** All that a search looks in, in lower case. */
  words: string;
  read(snapshot: RegistersSnapshot): number;
  write(value: number): Input;
}

export const SCOPES = {
  All: () => true,
  'In use': (row, value) => value !== row.reset,
  CPU: (row) => row.group === 'CPU',
  'Bank 0': (row) => /^[0x]/.test(row.place),
  'Bank 1': (row) => /^[1x]/.test(row.place),
} satisfies Record<string, (row: RegisterRow, value: number) => boolean>;

export type Scope = keyof typeof SCOPES;

const CPU_REGISTERS = { pc: 'Program counter', a: 'Accumulator', x: 'Index', sp: 'Stack pointer', f: 'Flags' };

export function registerRows(part: PartSpec): RegisterRow[] {
  const cpu = (Object.keys(CPU_REGISTERS) as (keyof typeof CPU_REGISTERS)[]).map((register): RegisterRow => ({
    name: register.toUpperCase(),
    group: 'CPU',
    summary: CPU_REGISTERS[register],
    fields: register === 'f' ? (registerNamed(part, 'CPU_F')?.fields ?? []) : [],
    access: 'RW',
    mask: register === 'pc' ? 0 : 0xff,
    place: '',
    digits: register === 'pc' ? 4 : 2,
    words: `cpu ${register} ${CPU_REGISTERS[register]}`.toLowerCase(),
    read: (snapshot) => snapshot.cpu[register],
    write: (value) => ({ type: 'cpu', register, value }),
  }));
  const banked = registersOf(part).map((spec): RegisterRow => {
    const { id, name, aliases, bothBanks, group, summary, fields } = spec;
    const place = `${bothBanks ? 'x' : Number(id >= BANK_1)},${hex(id & 0xff)}h`;
    return {
      ...spec,
      spec,
      place,
      digits: 2,
      words: [name, ...aliases, place, `0x${hex(id & 0xff)}`, group, summary, ...fields.map((field) => field.name)]
        .join(' ')
        .toLowerCase(),
      read: (snapshot) => snapshot.values[id],
      write: (value) => (name === 'CPU_F' ? { type: 'cpu', register: 'f', value } : { type: 'register', id, value }),
    };
  });
  return [...cpu, ...banked];
}

/** The rows that have every word of the search. Those whose names match come first. */
export function search(rows: RegisterRow[], text: string): RegisterRow[] {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const byName = ({ name }: RegisterRow) => Number(words.some((word) => name.toLowerCase().includes(word)));
  return rows.filter((row) => words.every((word) => row.words.includes(word))).sort((a, b) => byName(b) - byName(a));
}

export function maskOf({ high, low }: RegisterField): number {
  return (2 << high) - (1 << low);
}
