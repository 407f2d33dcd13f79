import { byAddress, typeOfSize } from '../debug-info.ts';
import type { AddressSpace, DebugSymbol, FunctionInfo, GlobalVariable } from '../debug-info.ts';

export interface LinkerMap {
  symbols: DebugSymbol[];
  /** From each symbol in code to the next. */
  functions: FunctionInfo[];
  /** With types guessed from the distance to the next symbol. */
  globals: GlobalVariable[];
  /** The stretches of flash that the linker filled. */
  sections: { start: number; end: number }[];
  /** Only HI-TECH names the chip. */
  device?: string;
}

interface Section {
  name: string;
  space: AddressSpace;
  start: number;
  size: number;
  symbols: { name: string; address: number }[];
}

const MAX_SECTIONS = 1000;
const DATA_SECTIONS = /^(lit|idata|func_lit|cdata|strings|romdata\d*)$/;
/** The linker's own marks for where sections begin and end, and the compilers' temporaries. */
const MARKERS = /^__\w+_(start|end)$|^__(end_of|size_of|[HLB][a-zA-Z])|^\?|NO_SHADOW$/;

/** Reads the .mp of ImageCraft or of HI-TECH. */
export function readLinkerMap(text: string): LinkerMap {
  const device = /^Machine type is (\w+)/m.exec(text)?.[1];
  const sections = device ? hiTechSections(text) : imageCraftSections(text);
  const map: LinkerMap = { symbols: [], functions: [], globals: [], sections: [], device };
  for (const section of sections) addSection(map, section);
  map.symbols.sort(byAddress);
  return map;
}

function addSection(map: LinkerMap, { name: sectionName, space, start, size, symbols: all }: Section): void {
  if (space === 'flash' && size > 0) map.sections.push({ start, end: start + size });
  const symbols = all.toSorted(byAddress);
  // ImageCraft may give 0 as the start of a RAM area whose symbols are elsewhere.
  const end = Math.max(start, space === 'ram' ? (symbols[0]?.address ?? 0) : 0) + size;
  const addresses = [...new Set(symbols.map(({ address }) => address))];
  const ends = new Map(addresses.map((address, i) => [address, addresses[i + 1] ?? Math.max(end, address + 1)]));
  const seen = new Set<string>();
  for (const { name: linkerName, address } of symbols.filter((symbol) => !MARKERS.test(symbol.name))) {
    const name = linkerName.replace(/^_(?!_)/, '');
    if (seen.has(`${name} ${address}`)) continue;
    seen.add(`${name} ${address}`);
    map.symbols.push({ name, space, address });
    const next = ends.get(address);
    ends.delete(address);
    if (next === undefined) continue;
    if (space === 'ram') map.globals.push({ name, space, address, type: typeOfSize(next - address) });
    else if (!DATA_SECTIONS.test(sectionName)) map.functions.push({ name, start: address, end: next, locals: [] });
  }
}

const wordsOfLines = (text: string) => (text.match(/\S.*/g) ?? []).map((line) => line.trim().split(/\s+/));
const isHex = (word: string | undefined) => /^[\da-f]{1,4}$/i.test(word ?? '');

function imageCraftSections(text: string): Section[] {
  const sections: Section[] = [];
  let current: Section | undefined;
  for (const words of wordsOfLines(text)) {
    if (words[3] === '=' && isHex(words[1]) && isHex(words[2])) {
      const space = /\bram\b/.test(words.slice(4).join()) ? 'ram' : 'flash';
      current = { name: words[0], space, start: parseInt(words[1], 16), size: parseInt(words[2], 16), symbols: [] };
      if (sections.length < MAX_SECTIONS) sections.push(current);
    } else if (words.length === 2 && words[0].length === 4 && isHex(words[0])) {
      current?.symbols.push({ name: words[1], address: parseInt(words[0], 16) });
    } else if (words[0] === 'Files' && words[1] === 'Linked') {
      current = undefined;
    }
  }
  return sections;
}

/** Its tables cut the names of sections short. */
const SECTION_NAME_LENGTH = 9;

function hiTechSections(text: string): Section[] {
  const [tables, symbolTable = ''] = text.split('Symbol Table');
  const sections = wordsOfLines(tables.slice(tables.indexOf('\nTOTAL')).split('\nSEGMENTS')[0])
    .filter((words) => words.length === 5 && isHex(words[1]) && isHex(words[3]))
    .slice(0, MAX_SECTIONS)
    .map(([name, start, , size, space]): Section => ({
      name,
      space: space === '1' ? 'ram' : 'flash',
      start: parseInt(start, 16),
      size: parseInt(size, 16),
      symbols: [],
    }));
  for (const words of wordsOfLines(symbolTable)) {
    // A line holds one symbol or several.
    for (let i = 0; isHex(words[i + 2]); i += 3) {
      const [name, address] = [words[i + 1].slice(0, SECTION_NAME_LENGTH), parseInt(words[i + 2], 16)];
      const section = sections.find(
        (known) => known.name === name && address >= known.start && address < known.start + known.size,
      );
      section?.symbols.push({ name: words[i], address });
    }
  }
  return sections;
}
