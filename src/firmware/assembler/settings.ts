// Settings stand in comment lines, so that a source with them still builds in PSoC Designer.
import { findPart, type PartSpec } from '../../chip/catalog/parts.ts';
import { BLOCK_BYTES } from '../../chip/core/flash.ts';
import { packProtection } from '../protection.ts';
import { AssemblyError } from './diagnostics.ts';

export const DEFAULT_FILE = 'main.asm';

/** The setting's value is the end of the match, from its first group on. */
function mistakeIn(match: RegExpExecArray, file: string, message: string): AssemblyError {
  const line = match.input.slice(0, match.index).split('\n').length;
  return new AssemblyError([{ file, line, column: match[0].length - match[1].length + 1, message }]);
}

/** The part in a line such as "; chip: CY8C29466". */
export function chipNamedIn(source: string, file = DEFAULT_FILE): PartSpec | undefined {
  const match = /^[ \t]*;+[ \t]*chip[ \t]*:[ \t]*(CY[\w-]*|\d{5}[\w-]*)/im.exec(source);
  if (!match) return undefined;
  try {
    return findPart(match[1]);
  } catch (error) {
    throw mistakeIn(match, file, (error as Error).message);
  }
}

/** The table that lines such as "; protect: W 0-254" describe, if there are any. The numbers are flash blocks. */
export function protectionNamedIn(source: string, file: string, part: PartSpec): Uint8Array | undefined {
  const matches = [...source.matchAll(/^[ \t]*;+[ \t]*protect[ \t]*:[ \t]*(([UFRW])[ \t]+(\d+)(?:-(\d+))?)/gim)];
  if (matches.length === 0) return undefined;
  const letters = Array<string>(part.flashBytes / BLOCK_BYTES).fill('U');
  for (const match of matches) {
    const [first, last] = [Number(match[3]), Number(match[4] ?? match[3])];
    if (first > last || last >= letters.length)
      throw mistakeIn(match, file, `The ${part.name} has flash blocks 0-${letters.length - 1}.`);
    letters.fill(match[2].toUpperCase(), first, last + 1);
  }
  return packProtection(letters.join(''));
}
