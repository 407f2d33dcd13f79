import { interruptsOf } from '../../chip/catalog/interrupts.ts';
import type { PartSpec } from '../../chip/catalog/parts.ts';
import { addressOf, type Program } from './program.ts';

export const START_UP_FILE = 'start-up (built in)';

/** Stands in for boot.asm, for a source that has a _main and nothing at address 0. */
export function startUpSource(program: Program, part: PartSpec): string {
  const isFree = (vector: number) =>
    program.chunks.every((chunk) => {
      const start = addressOf({ chunk, offset: 0 });
      return (
        chunk.area.space === 'ram' || chunk.address === undefined || vector < start || vector >= start + chunk.size
      );
    });
  const idleVectors = interruptsOf(part)
    .filter(({ vector }) => isFree(vector))
    .map(({ name, vector }) => `        org   0x${vector.toString(16)}\n        reti                    ; ${name}\n`);
  const stack =
    part.ramPages > 1
      ? `        RAM_SETPAGE_STK SYSTEM_STACK_PAGE
        RAM_SETPAGE_IDX2STK
        RAM_RESTORE_NATIVE_PAGING`
      : `        mov   A, __ramareas_end
        swap  A, SP`;
  return `; The source has a _main but no reset vector, so the assembler added this.
        area  vectors (ROM, ABS)
        org   0
        ljmp  __Start
${idleVectors.join('')}
        area  start_up (ROM, REL)
__Start:
${stack}
        lcall _main
.done:  jmp   .done
`;
}
