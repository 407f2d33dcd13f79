// What an editor needs to know of the language, for highlighting and completion.
import type { PartSpec } from '../../chip/catalog/parts.ts';
import { BUILT_IN_MACROS } from './built-in-macros.ts';
import { builtInNames } from './built-in-names.ts';
import { DIRECTIVES } from './directives.ts';
import { formsOf, MNEMONICS } from './instructions.ts';

export interface Word {
  name: string;
  /** The first three start a statement; the others stand in operands. */
  kind: 'mnemonic' | 'directive' | 'macro' | 'register' | 'constant';
  description: string;
}

export function vocabulary(part: PartSpec): Word[] {
  return [
    ...MNEMONICS.map((name): Word => ({ name, kind: 'mnemonic', description: formsOf(name).join('  |  ') })),
    ...Object.entries(DIRECTIVES).map(([name, description]): Word => ({ name, kind: 'directive', description })),
    ...BUILT_IN_MACROS.map(({ name, parameters, description }): Word => ({
      name,
      kind: 'macro',
      description: parameters.length > 0 ? `${parameters.join(', ')}: ${description}` : `${description}`,
    })),
    ...builtInNames(part),
  ];
}
