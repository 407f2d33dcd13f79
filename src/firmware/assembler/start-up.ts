import { interruptsOf } from '../../chip/catalog/interrupts.ts';
import type { PartSpec } from '../../chip/catalog/parts.ts';
import { hex } from '../../sim/format.ts';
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
    .map(({ name, vector }) => `        org   0x${hex(vector)}\n        reti                    ; ${name}\n`);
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

export const RUN_TIME_FILE = 'run time (built in)';

/** What PSoC Designer's boot.asm expects from the C library and the linker. Linked last, it marks the ends of areas. */
export const RUN_TIME_SOURCE = `; PSoC Designer's boot.asm refers to these, so the assembler added them.
        area  virtual_registers (RAM, REL)
__r0::  blk   1
__r1::  blk   1
        area  data (RAM, REL)
__data_end::
        area  bss (RAM, REL)
__bss_end::
        area  text (ROM, REL)
__text_end::
        db    0xFF              ; no C variables to initialise
`;
