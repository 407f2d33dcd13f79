import { interruptsOf } from '../../chip/catalog/interrupts.ts';
import type { PartSpec } from '../../chip/catalog/parts.ts';
import { addressText } from '../address-text.ts';
import type { AddressSpace } from '../debug-info.ts';
import { FLASH_FILL } from '../image.ts';
import type { Diagnostics, Origin } from './diagnostics.ts';
import { addressOf, DEFAULT_AREA, type Chunk, type Program } from './program.ts';

const RAM_PAGE_BYTES = 256;
const VECTOR_BYTES = 4;

const endOf = (chunk: Chunk) => (chunk.address ?? 0) + chunk.size;

export function vectorTableEnd(part: PartSpec): number {
  return interruptsOf(part).at(-1)!.vector + VECTOR_BYTES;
}

export function hasResetVector({ chunks }: Program): boolean {
  return chunks.some(({ area, address, size }) => area.space === 'flash' && address === 0 && size > 0);
}

/** Gives every chunk that has no address the lowest one that is free, area by area. */
export function placeChunks(program: Program, part: PartSpec): void {
  if (!hasResetVector(program)) {
    const loose = program.chunks.filter(
      ({ area, address, size }) => area.space === 'flash' && address === undefined && size > 0,
    );
    const first = loose.find(({ area }) => area.name === DEFAULT_AREA) ?? loose.find(({ items }) => items[0].isCode);
    if (first) first.address = 0;
  }
  placeSpace(program, 'flash', vectorTableEnd(part));
  placeSpace(program, 'ram', 0);
  defineRamEnd(program);
}

/** Start-up code puts the stack at __ramareas_end. */
function defineRamEnd({ chunks, exported }: Program): void {
  const used = chunks.filter(({ area, size }) => area.space === 'ram' && size > 0);
  const end = used.reduce((highest, chunk) => Math.max(highest, endOf(chunk)), 0);
  const [chunk] = chunks;
  const context = { scope: exported, place: { chunk, offset: 0 } };
  const name = '__ramareas_end';
  exported.names.set(name, { kind: 'constant', name, origin: chunk.origin, expression: [end], context });
}

function placeSpace({ areas, chunks }: Program, space: AddressSpace, lowest: number): void {
  const inSpace = chunks.filter(({ area }) => area.space === space);
  const fixed = inSpace
    .filter(({ address, size }) => address !== undefined && size > 0)
    .sort((a, b) => a.address! - b.address!);
  const loose = new Map(Array.from(areas.values(), (area) => [area, [] as Chunk[]]));
  for (const chunk of inSpace) if (chunk.address === undefined) loose.get(chunk.area)!.push(chunk);

  let next = lowest;
  let obstacle = 0;
  for (const [{ overlaid }, members] of loose) {
    const size = members.reduce((total, chunk) => (overlaid ? Math.max(total, chunk.size) : total + chunk.size), 0);
    for (;;) {
      // An area stays within one RAM page if it can, so that one setting of a page register reaches all of it.
      const roomInPage = RAM_PAGE_BYTES - (next % RAM_PAGE_BYTES);
      if (space === 'ram' && size > roomInPage && size <= RAM_PAGE_BYTES) next += roomInPage;
      if (obstacle === fixed.length || next + size <= fixed[obstacle].address!) break;
      next = Math.max(next, endOf(fixed[obstacle++]));
    }
    let address = next;
    for (const chunk of members) {
      chunk.address = address;
      if (!overlaid) address += chunk.size;
    }
    next += size;
  }
}

/** The flash contents, up to the last byte that the program fills. */
export function buildFlash({ chunks }: Program, part: PartSpec, diagnostics: Diagnostics): Uint8Array {
  const flash = new Uint8Array(part.flashBytes).fill(FLASH_FILL);
  const owners: (Origin | undefined)[] = [];
  for (const chunk of chunks) {
    const isRam = chunk.area.space === 'ram';
    const capacity = isRam ? part.ramPages * RAM_PAGE_BYTES : part.flashBytes;
    let overlapReported = chunk.area.overlaid;
    for (const { origin, offset, size, encode } of chunk.items) {
      const address = addressOf({ chunk, offset });
      if (address + size > capacity) {
        diagnostics.error(
          origin,
          `This is past the end of the ${part.name}'s ${capacity} bytes of ${isRam ? 'RAM' : 'flash'}.`,
        );
        break;
      }
      if (!encode) continue;
      for (let at = address; at < address + size; at++) {
        const other = owners[at];
        if (other && !overlapReported) {
          diagnostics.error(
            origin,
            `Address ${addressText(at)} is already taken, by line ${other.line} of ${other.file}.`,
          );
          overlapReported = true;
        }
        owners[at] = origin;
      }
      diagnostics.attempt(origin, () => flash.set(encode(), address));
    }
  }
  return flash.slice(0, owners.length);
}
