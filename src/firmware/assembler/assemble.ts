import { DEFAULT_PART, type PartSpec } from '../../chip/catalog/parts.ts';
import type { DebugInfo } from '../debug-info.ts';
import type { Image } from '../image.ts';
import { checkBanks } from './bank-check.ts';
import { describeProgram } from './describe-program.ts';
import { Diagnostics } from './diagnostics.ts';
import { buildFlash, hasResetVector, placeChunks } from './linker.ts';
import { Preprocessor, type Sources } from './preprocessor.ts';
import type { Program } from './program.ts';
import { chipNamedIn, DEFAULT_FILE, protectionNamedIn } from './settings.ts';
import { RUN_TIME_FILE, RUN_TIME_SOURCE, START_UP_FILE, startUpSource } from './start-up.ts';
import { Resolver } from './symbols.ts';
import { Translator } from './translator.ts';

export { AssemblyError, type Diagnostic } from './diagnostics.ts';
export { chipNamedIn } from './settings.ts';

interface AssembleOptions {
  /** Wins over the chip that the source names. */
  part?: PartSpec;
  fileName?: string;
  /** Reads an included file. The path has forward slashes, and starts where `fileName` does. */
  include?: (path: string) => string | undefined;
  /** Further source files to link with this one. They see each other's exported names. */
  modules?: { path: string; text: string }[];
}

export interface Assembly {
  image: Image;
  debug: DebugInfo;
  part: PartSpec;
}

/** Throws an AssemblyError that lists every mistake. */
export function assemble(source: string, options: AssembleOptions = {}): Assembly {
  const { fileName = DEFAULT_FILE, include, modules = [] } = options;
  const part = options.part ?? chipNamedIn(source, fileName) ?? DEFAULT_PART;
  const program: Program = { areas: new Map(), chunks: [], definitions: [], exported: { names: new Map() } };
  const sources: Sources = { include, texts: new Map(), expandedCharacters: 0 };
  const diagnostics = new Diagnostics();
  const resolver = new Resolver(part);
  const translate = (path: string, text: string) => {
    const translator = new Translator(program, resolver, diagnostics, path);
    new Preprocessor(translator, sources, diagnostics).readFile(path, text);
    translator.finish();
  };

  translate(fileName, source);
  for (const { path, text } of modules) translate(path, text);
  const main = program.definitions.find(({ name }) => name === '_main');
  if (main && !hasResetVector(program)) {
    program.exported.names.set(main.name, main);
    translate(START_UP_FILE, startUpSource(program, part));
  }
  const isDefined = (wanted: string) => program.definitions.some(({ name }) => name === wanted);
  if (isDefined('__bss_start') && !isDefined('__r0')) translate(RUN_TIME_FILE, RUN_TIME_SOURCE);
  placeChunks(program, part);
  const flash = buildFlash(program, part, diagnostics);
  diagnostics.throwIfAny();
  checkBanks(program, flash, part, diagnostics);
  const protection = protectionNamedIn(source, fileName, part);
  const image: Image = { flash, ...(protection && { protection }), format: 'asm', warnings: diagnostics.warnings };
  return { image, debug: describeProgram(program, sources.texts, flash, part), part };
}
