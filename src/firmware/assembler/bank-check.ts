import type { PartSpec } from '../../chip/catalog/parts.ts';
import { BANK_1, registerAt, registerNamed } from '../../chip/catalog/registers.ts';
import { IN_BANK_0, IN_BANK_1, traceReachable } from '../code-flow.ts';
import type { Diagnostics } from './diagnostics.ts';
import { addressOf, type Program } from './program.ts';

/** Warns where a register is named while the other bank is certain to be selected. */
export function checkBanks({ chunks }: Program, flash: Uint8Array, part: PartSpec, diagnostics: Diagnostics): void {
  const code = traceReachable(flash);
  for (const chunk of chunks) {
    for (const { origin, offset, register: name } of chunk.items) {
      const register = name && registerNamed(part, name.text);
      if (!register || register.bothBanks) continue;
      const bank = register.id >> 8;
      if (code[addressOf({ chunk, offset })] !== (bank === 1 ? IN_BANK_0 : IN_BANK_1)) continue;
      const reached = registerAt(part, register.id ^ BANK_1)?.name ?? 'no register';
      const message = `${name.text} is in bank ${bank}, but bank ${1 - bank} is selected here, so this reaches ${reached}. Put M8C_SetBank${bank} before it.`;
      diagnostics.warn(origin, message, name.column);
    }
  }
}
