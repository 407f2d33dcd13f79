// A map or listing left over from another build would mislead. Each function gives the first sign of that, if any.
import { addressText } from '../address-text.ts';
import { traceReachable, VECTOR_TABLE_END } from '../code-flow.ts';
import { FLASH_FILL } from '../image.ts';
import { instructionAt } from '../instruction.ts';
import type { Listing } from './compiler-listing.ts';
import type { DebugFile } from './debug-file.ts';
import type { LinkerMap } from './linker-map.ts';

/** A run of fill this long is not part of any code or table. */
const UNUSED_RUN = 8;

export function listingMismatch({ instructions }: Listing, flash: Uint8Array): string | undefined {
  if (instructions.length === 0) return 'it lists no instructions';
  const wrong = instructions.filter(({ address, bytes }) =>
    bytes.some((byte, i) => byte !== (flash[address + i] ?? FLASH_FILL)),
  );
  if (wrong.length === 0) return undefined;
  return `${wrong.length} of its ${instructions.length} instructions differ, the first at ${addressText(wrong[0].address)}`;
}

export function mapMismatch({ symbols, sections, functions }: LinkerMap, flash: Uint8Array): string | undefined {
  if (symbols.length === 0) return 'it names no symbols';
  const isLinked = new Uint8Array(flash.length).fill(1, 0, VECTOR_TABLE_END);
  for (const { start, end } of sections) isLinked.fill(1, start, end);
  const code = traceReachable(flash);
  const outside = code.findIndex(
    (banks, address) => banks !== 0 && !isLinked[address] && flash[address] !== FLASH_FILL,
  );
  if (outside >= 0) return `the image has code at ${addressText(outside)}, where the map has nothing`;
  const isUnused = (address: number) =>
    flash.subarray(address, address + UNUSED_RUN).every((byte) => byte === FLASH_FILL);
  const missing = functions.find(({ name, start }) => name === 'main' && isUnused(start));
  const misplaced = missing ?? functions.find(({ start }) => splitsInstruction(flash, code, start));
  return (
    misplaced && `the image has no instruction at ${addressText(misplaced.start)}, where it puts ${misplaced.name}`
  );
}

export function debugFileMismatch({ marks, functions }: DebugFile, flash: Uint8Array): string | undefined {
  if (marks.length === 0) return 'it has no line table';
  const code = traceReachable(flash);
  // One vector's code may run into the next, which then overwrites it.
  const isLost = (address: number) =>
    address > flash.length || (address >= VECTOR_TABLE_END && splitsInstruction(flash, code, address));
  const line = marks.find(({ address }) => isLost(address));
  if (line)
    return `the image has no instruction at ${addressText(line.address)}, where it puts line ${line.line} of ${line.path}`;
  const unended = functions.find(
    ({ end }) => !/^(L?JMP|RETI?|POP|ADD)$/.test(instructionAt(flash, end).opcode.mnemonic),
  );
  return unended && `${unended.name} does not end at ${addressText(unended.end)}, as it says`;
}

function splitsInstruction(flash: Uint8Array, code: Uint8Array, address: number): boolean {
  return (
    !code[address] &&
    [1, 2].some((back) => code[address - back] && instructionAt(flash, address - back).opcode.bytes > back)
  );
}
