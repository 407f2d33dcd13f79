import { byAddress } from '../debug-info.ts';
import type { DebugInfo, DebugSymbol, FunctionInfo, GlobalVariable, SourceFile } from '../debug-info.ts';
import { instructionAt } from '../instruction.ts';
import { baseName } from '../paths.ts';
import type { Listing } from './compiler-listing.ts';
import type { DebugFile } from './debug-file.ts';
import { buildLineTable, type LineMark } from './line-table.ts';
import type { LinkerMap } from './linker-map.ts';

interface BuildOutput {
  map?: LinkerMap;
  listing?: Listing;
  debugFile?: DebugFile;
  /** The project's source file for a path that the compiler recorded. */
  findSource(path: string): Required<SourceFile> | undefined;
}

const MAX_SOURCE_FILES = 1000;
const keyOf = (path: string) => baseName(path).toLowerCase();

/** Takes the best of what each file of a build knows. */
export function combineDebugInfo(build: BuildOutput, flash: Uint8Array, warnings: string[]): DebugInfo {
  const { map, listing, debugFile } = build;
  const compiled = (debugFile?.functions ?? []).map((info) => ({
    ...info,
    end: info.end + instructionAt(flash, info.end).opcode.bytes,
  }));
  const functions = withoutOverlaps([...compiled, ...(map?.functions ?? [])], flash.length);
  const globals = mergeGlobals(debugFile?.globals ?? [], map);

  const allMarks = debugFile?.marks ?? listing?.marks ?? [];
  const paths = [...new Map(allMarks.map(({ path }) => [keyOf(path), path])).values()].slice(0, MAX_SOURCE_FILES);
  const indexes = new Map(paths.map((path, index) => [keyOf(path), index]));
  const marks = allMarks.filter(({ path }: LineMark) => indexes.has(keyOf(path)));
  const quotes = new Map(Array.from(listing?.sources ?? [], ([path, lines]) => [keyOf(path), lines]));
  const files = paths.map((path) => sourceFile(path, build, quotes.get(keyOf(path)), warnings));

  return {
    symbols: distinct([
      ...compiled.map(({ name, start }): DebugSymbol => ({ name, space: 'flash', address: start })),
      ...globals.map(({ name, space, address }) => ({ name, space, address })),
      ...(map?.symbols ?? []),
    ]).sort(byAddress),
    files,
    lines: buildLineTable(marks, files, (path) => indexes.get(keyOf(path))!, flash, functions),
    functions,
    globals,
  };
}

function distinct<T extends DebugSymbol>(symbols: T[]): T[] {
  const seen = new Set<string>();
  return symbols.filter(({ name, address }) => !seen.has(`${name} ${address}`) && seen.add(`${name} ${address}`));
}

/** The earlier of two functions with one start wins, and each ends no later than the next begins. */
function withoutOverlaps(candidates: FunctionInfo[], flashBytes: number): FunctionInfo[] {
  const byStart = new Map(candidates.toReversed().map((info) => [info.start, info]));
  const sorted = [...byStart.values()].filter(({ start }) => start < flashBytes).sort((a, b) => a.start - b.start);
  return sorted.map((info, i) => ({ ...info, end: Math.min(info.end, sorted[i + 1]?.start ?? flashBytes) }));
}

function mergeGlobals(typed: GlobalVariable[], map: LinkerMap | undefined): GlobalVariable[] {
  const spaces = new Map(map?.symbols.map(({ name, address, space }) => [`${name} ${address}`, space]));
  const exact = distinct(typed).map((global) => ({
    ...global,
    space: spaces.get(`${global.name} ${global.address}`) ?? global.space,
  }));
  const taken = new Set(exact.flatMap(({ space, address }) => (space === 'ram' ? address : [])));
  // The compiler's virtual registers, __r0 and the like, are not the user's variables.
  const guessed = map?.globals.filter(({ name, address }) => !taken.has(address) && !name.startsWith('__')) ?? [];
  return [...exact, ...guessed].sort(byAddress);
}

function sourceFile(
  path: string,
  { findSource, listing }: BuildOutput,
  quoted: string[] | undefined,
  warnings: string[],
): SourceFile {
  const found = findSource(path);
  const shownPath = found?.path ?? (/^(\/|\w:|\.\.)/.test(path) ? baseName(path) : path);
  if (!quoted) return found ?? { path: shownPath };
  if (found && (!listing?.quotesVerbatim || agrees(found.text, quoted))) return found;
  if (found)
    warnings.push(`${found.path} has changed since the image was built. The lab shows it as the listing has it.`);
  return { path: shownPath, text: quoted.join('\n') };
}

/** A listing cuts long lines and the end of the file, and mangles what is not ASCII. */
function agrees(text: string, quoted: string[]): boolean {
  const essence = (line = '') => line.split(/;|\/[/*]/, 1)[0].replace(/[^\w=<>+-]/g, '');
  const lines = text.split('\n');
  // The last line may have the remains of an earlier one stuck to it.
  return quoted.slice(0, -1).every((line, i) => essence(lines[i]).startsWith(essence(line)));
}
