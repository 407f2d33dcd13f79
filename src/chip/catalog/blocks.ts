import type { PartSpec } from './parts.ts';

/** The name of the digital block at index 4 * row + position. The last two of a row are communication blocks. */
export function blockName(part: Pick<PartSpec, 'extendedBlocks'>, index: number): string {
  const position = index & 3;
  return `D${position < 2 ? 'B' : 'C'}${part.extendedBlocks ? 'C' : 'B'}${index >> 2}${position}`;
}
