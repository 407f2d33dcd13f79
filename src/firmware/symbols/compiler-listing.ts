import { normalisePath } from '../paths.ts';
import type { LineMark } from './line-table.ts';

export interface Listing {
  instructions: { address: number; bytes: number[] }[];
  marks: LineMark[];
  /** The source as it was at the time of the build, by path. */
  sources: Map<string, string[]>;
  /** HI-TECH quotes C after the preprocessor, and only the lines that it compiled. */
  quotesVerbatim: boolean;
}

const MAX_SOURCE_LINE = 100_000;
/** A listing that was copied from a web page has these. */
const NO_BREAK_SPACE = '\u00a0';

/** Reads the .lst of ImageCraft or of HI-TECH. */
export function readListing(text: string): Listing {
  const isHiTech = text.slice(0, 1000).includes('HI-TECH Software');
  const listing: Listing = { instructions: [], marks: [], sources: new Map(), quotesVerbatim: !isHiTech };
  (isHiTech ? readHiTech : readImageCraft)(text.replaceAll(NO_BREAK_SPACE, ' ').split('\n'), listing);
  return listing;
}

function addInstruction(listing: Listing, digits: string, byteDigits: string): number {
  const address = parseInt(digits, 16);
  listing.instructions.push({ address, bytes: byteDigits.match(/\w\w/g)!.map((pair) => parseInt(pair, 16)) });
  return address;
}

const INSTRUCTION = /^\s{0,8}([\dA-F]{4}): ((?:[\dA-F]{2} ){1,3})/i;
const SOURCE_LINE = /\((\d{4,5})\)(?: |$)/;

function readImageCraft(lines: string[], listing: Listing): void {
  let path = '';
  let quoted: string[] = [];
  let cLine = 0;
  for (const text of lines) {
    const source = SOURCE_LINE.exec(text);
    const head = source ? text.slice(0, source.index) : text;
    const instruction = INSTRUCTION.exec(head);
    if (head.startsWith('FILE:')) {
      path = normalisePath(head.slice('FILE:'.length).trim());
      [quoted, cLine] = [[], 0];
    }
    if (source && path) {
      // Designer 5.0 numbers the lines to suit the code beside them, but still quotes the file from its top.
      quoted.push(text.slice(source.index + source[0].length));
      if (quoted.length > (listing.sources.get(path)?.length ?? 0)) listing.sources.set(path, quoted);
      cLine = Number(source[1]);
    }
    if (!instruction) continue;
    const address = addInstruction(listing, instruction[1], instruction[2]);
    // C lines stand above their code. An assembly line stands beside it, unless a macro made it.
    if (path) listing.marks.push({ path, address, line: source || /\.c$/i.test(path) ? cLine : 0 });
  }
}

const HI_TECH_INSTRUCTION = /^ {0,8}\d+ {2}([\dA-F]{4}) {2}((?:[\dA-F]{2} {0,2}){1,3})\s+(?!d[bsw]\b)[a-z]+\b/;
const HI_TECH_SOURCE = /^ {0,8}\d+\s+;(\S+\.c): (\d{1,6}): ?(.*)/i;

function readHiTech(lines: string[], listing: Listing): void {
  let current: { path: string; line: number } | undefined;
  let quotedLines = 0;
  for (const text of lines) {
    const source = HI_TECH_SOURCE.exec(text);
    if (source && Number(source[2]) > 0 && Number(source[2]) <= MAX_SOURCE_LINE && quotedLines < 10 * MAX_SOURCE_LINE) {
      current = { path: normalisePath(source[1]), line: Number(source[2]) };
      const quoted = listing.sources.get(current.path) ?? [];
      for (; quoted.length < current.line; quotedLines++) quoted.push('');
      quoted[current.line - 1] = source[3];
      listing.sources.set(current.path, quoted);
    }
    if (/__end_of\w{1,100}:|Symbol Table/.test(text)) current = undefined;
    const instruction = HI_TECH_INSTRUCTION.exec(text);
    if (!instruction) continue;
    const address = addInstruction(listing, instruction[1], instruction[2]);
    if (current) listing.marks.push({ ...current, address });
  }
}
