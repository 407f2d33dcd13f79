import { perPart } from '../../chip/catalog/frozen.ts';
import type { PartSpec } from '../../chip/catalog/parts.ts';
import { registersOf } from '../../chip/catalog/registers.ts';
import { hex } from '../hex-digits.ts';

export interface BuiltInName {
  name: string;
  kind: 'register' | 'constant';
  value: number;
  description: string;
}

/** Every register of the part, and a mask for each of its fields, such as INT_MSK0_SLEEP. */
export const builtInNames = perPart((part: PartSpec): readonly BuiltInName[] =>
  registersOf(part).flatMap(({ name, aliases, id, bothBanks, fields, summary }) =>
    [name, ...aliases].flatMap((register): BuiltInName[] => [
      {
        name: register,
        kind: 'register',
        value: id & 0xff,
        description: `${bothBanks ? 'x' : id >> 8},${hex(id & 0xff, 2)}h ${summary}`,
      },
      ...fields.map(({ name: field, high, low }): BuiltInName => ({
        name: `${register}_${field.toUpperCase()}`,
        kind: 'constant',
        value: (2 << high) - (1 << low),
        description: `Mask in ${register}`,
      })),
    ]),
  ),
);

const values = perPart(
  (part: PartSpec) => new Map(builtInNames(part).map(({ name, value }) => [name.toUpperCase(), value])),
);

/** In any case. */
export function builtInValue(part: PartSpec, name: string): number | undefined {
  return values(part).get(name.toUpperCase());
}
