import { interruptsOf } from '../../chip/catalog/interrupts.ts';
import type { PartSpec } from '../../chip/catalog/parts.ts';
import { byAddress, type DebugSymbol } from '../../firmware/debug-info.ts';
import { Disassembler, type DisassembledLine } from '../../firmware/disassembler.ts';
import { baseName } from '../../firmware/paths.ts';
import { lastAtOrBefore, type SourceMap } from '../../lab/debugger/source-map.ts';
import { hex } from '../../sim/format.ts';
import { sourceAt, type Place } from './focus.ts';
import { languageOf, openComments, tokenize, type Token } from './syntax.ts';

export interface Row {
  /** Headings have none. */
  place?: Place;
  /** The line's number, or the address. */
  margin: string;
  bytes?: string;
  hasCode: boolean;
  tokens: Token[];
  /** Where a jump or call leads. */
  target?: number;
}

/** What the Code panel lists: a source file, or the disassembly. Rows are made when they are asked for. */
export interface Listing {
  count: number;
  row(index: number): Row;
  /** -1 for a place that it does not have. */
  indexOf(place: Place): number;
}

export function sourceListing(map: SourceMap, file: number): Listing {
  const { path, text = '' } = map.info.files[file];
  const lines = text.split('\n');
  const language = languageOf(path);
  const inComment = openComments(lines, language);
  const withCode = new Set(map.info.lines.filter((entry) => entry.file === file).map(({ line }) => line));
  return {
    count: lines.length,
    row: (index) => ({
      place: { file, line: index + 1 },
      margin: String(index + 1),
      hasCode: withCode.has(index + 1),
      tokens: tokenize(lines[index], language, inComment[index]),
    }),
    indexOf(place) {
      const source = 'line' in place ? place : sourceAt(map, place.address);
      return source?.file === file ? source.line - 1 : -1;
    },
  };
}

type Entry = DisassembledLine | { address: number; heading: Token[] };

export interface Disassembly {
  /** The symbols or, in a bare image, the vectors and whatever is called. */
  routines: DebugSymbol[];
  /** With `executing`, it takes the CPU's word for it that an instruction starts there, and for its register bank. */
  listing(executing?: { address: number; bank: number }): Listing;
}

/** The flash as instructions and data, under its labels and the C lines that it was compiled from. */
export function disassemble(flash: Uint8Array, part: PartSpec, map: SourceMap): Disassembly {
  const known = map.info.symbols.filter(({ space }) => space === 'flash');
  const routines = known.length > 0 ? known : inventSymbols(new Disassembler(flash, part).lines(), part);
  const disassembler = new Disassembler(flash, part, known.length > 0 ? map.info : { ...map.info, symbols: routines });
  const { files } = map.info;
  const texts = files.map(({ path, text }) => (languageOf(path) === 'c' ? text?.split('\n') : undefined));
  const entries = disassembler.lines().flatMap((line): Entry[] => {
    const { address, label } = line;
    const source = map.lineStartingAt(address);
    const text = source && texts[source.file]?.[source.line - 1];
    const headings: Token[] = label ? [{ kind: 'label', text: `${label}:` }] : [];
    if (text)
      headings.push({ kind: 'comment', text: `${baseName(files[source.file].path)}:${source.line}  ${text.trim()}` });
    return [...headings.map((token) => ({ address, heading: [token] })), line];
  });
  return {
    routines,
    listing(executing) {
      if (!executing) return listingOf(entries);
      const index = indexOfAddress(entries, executing.address);
      const starts = entries[index]?.address === executing.address;
      const line = disassembler.at(executing.address, executing.bank);
      return listingOf(entries.toSpliced(starts ? index : index + 1, Number(starts), line));
    },
  };
}

function inventSymbols(lines: DisassembledLine[], part: PartSpec): DebugSymbol[] {
  const names = new Map<number, string>();
  for (const { mnemonic, target } of lines) if (mnemonic.endsWith('call')) names.set(target!, `sub_${hex(target!, 4)}`);
  for (const { name, vector } of [{ name: 'Reset', vector: 0 }, ...interruptsOf(part)]) {
    const line = lines.find(({ address, isCode }) => address === vector && isCode);
    if (!line || line.mnemonic === 'reti') continue;
    names.set(vector, `${name}_vector`);
    if (line.mnemonic.endsWith('jmp')) names.set(line.target!, vector === 0 ? 'start' : `${name}_handler`);
  }
  return Array.from(names, ([address, name]): DebugSymbol => ({ name, space: 'flash', address })).sort(byAddress);
}

function indexOfAddress(entries: Entry[], address: number): number {
  return lastAtOrBefore(entries, address, (entry) => entry.address);
}

function listingOf(entries: Entry[]): Listing {
  return {
    count: entries.length,
    row(index) {
      const entry = entries[index];
      if ('heading' in entry) return { margin: '', hasCode: false, tokens: entry.heading };
      const { address, bytes, isCode, mnemonic, operands, target } = entry;
      return {
        place: { address },
        margin: hex(address, 4),
        bytes: isCode ? bytes.map((byte) => hex(byte)).join(' ') : '',
        hasCode: isCode,
        tokens: tokenize(`${mnemonic.padEnd(6)}${operands}`, 'assembly'),
        target,
      };
    },
    indexOf: (place) => ('address' in place ? indexOfAddress(entries, place.address) : -1),
  };
}
