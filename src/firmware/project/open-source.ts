import { findPart, type PartSpec } from '../../chip/catalog/parts.ts';
import { assemble, AssemblyError, chipNamedIn } from '../assembler/assemble.ts';
import { FirmwareError } from '../image.ts';
import { baseName, directoryOf, joinPath } from '../paths.ts';
import { textOf, type FileSet, type InputFile } from './file-set.ts';
import type { Firmware, FirmwareSource, TextFile } from './firmware.ts';
import { namedDevice, namedProtection } from './settings.ts';

export const SOURCE_NAME = /\.(asm|s)$/i;
const STATEMENT =
  /^[ \t]*(?:[\w.]+:+[ \t]*)?(?:mov|jmp|ljmp|org|call|lcall|reti?|include|area)\b(?![ \t]+\w+[ \t]+\w)/gim;
const DEFINES_START = /^[ \t]*(?:_main:|org[ \t]+(?:0x)?0+h?\b)/im;

/** Its diagnostics refer to `source`, which an editor can open so that the user can mend it. */
export class SourceError extends AssemblyError {
  readonly source: FirmwareSource;

  constructor(error: AssemblyError, source: FirmwareSource) {
    super(error.diagnostics);
    this.source = source;
  }
}

/** By its contents, whatever its name. */
export function readsAsSource(file: InputFile): boolean {
  return (textOf(file).match(STATEMENT)?.length ?? 0) >= 2;
}

/** The source files that could each be the heart of a program, the likeliest first. */
export function mainSources(files: FileSet): InputFile[] {
  const sources = files.named(SOURCE_NAME).filter(({ path }) => !/(^|\/)(boot\.asm|lib\/[^/]*)$/i.test(path));
  const starters = sources.filter((file) => DEFINES_START.test(textOf(file)));
  const isMain = ({ path }: InputFile) => Number(/^main\./i.test(baseName(path)));
  return (starters.length > 0 ? starters : sources).toSorted((a, b) => isMain(b) - isMain(a));
}

export function openSource(files: FileSet, main: InputFile, part?: PartSpec): Firmware {
  const folder = directoryOf(main.path);
  const asText = (file: InputFile): TextFile => ({ path: file.path, text: textOf(file) });
  const others = files
    .named(/\.(asm|s|inc)$/i)
    .filter((file) => file !== main)
    .map(asText);
  const source: FirmwareSource = asText(main);
  const included = includedNames([source, ...others]);
  const isIncluded = ({ path }: TextFile) => included.has(baseName(path).toLowerCase());
  const isNear = ({ path }: TextFile) => [folder, joinPath(folder, 'lib')].includes(directoryOf(path));
  const modules = others.filter((file) => isNear(file) && !isIncluded(file) && isModule(file));
  const includes = others.filter((file) => isIncluded(file) || (isNear(file) && !SOURCE_NAME.test(file.path)));
  if (modules.length > 0) source.modules = modules;
  if (includes.length > 0) source.includes = includes;

  const named = part ? undefined : namedDevice(files, folder);
  const firmware = assembleFirmware(source, named ? knownPart(named.device) : part);
  if (named) firmware.chipEvidence = [`${named.file} names the ${named.device}.`];
  const protection = firmware.image.protection ?? namedProtection(files, folder);
  if (protection) firmware.image.protection = protection;
  return firmware;
}

function knownPart(device: string): PartSpec {
  try {
    return findPart(device);
  } catch (error) {
    throw new FirmwareError((error as Error).message);
  }
}

function includedNames(files: TextFile[]): Set<string> {
  const statements = files.flatMap(({ text }) => [...text.matchAll(/^[ \t]*include[ \t]*["<']([^">'\n]*)/gim)]);
  return new Set(statements.map(([, path]) => baseName(path).toLowerCase()));
}

/** A project's boot.asm, or a source that exports names and is not a program of its own. */
function isModule({ path, text }: TextFile): boolean {
  if (baseName(path).toLowerCase() === 'boot.asm') return true;
  return SOURCE_NAME.test(path) && /^[ \t]*(export\b|\w+::)/im.test(text) && !DEFINES_START.test(text);
}

/** Assembles a source, again after an edit for instance. Throws a SourceError. */
export function assembleFirmware(source: FirmwareSource, chosen?: PartSpec): Firmware {
  const { path, text, includes = [], modules } = source;
  const byPath = new Map(includes.map((file) => [file.path.toLowerCase(), file.text]));
  // Files that were picked one by one have lost their folders.
  const include = (wanted: string) => byPath.get(wanted.toLowerCase()) ?? byPath.get(baseName(wanted).toLowerCase());
  try {
    const { image, debug, part } = assemble(text, { part: chosen, fileName: path, include, modules });
    if (image.flash.length === 0)
      throw new AssemblyError([{ file: path, line: 1, column: 1, message: 'The source is empty: it has no code.' }]);
    const reason =
      !chosen && chipNamedIn(text)
        ? `The source names the ${part.name}.`
        : `The source has no "; chip:" line, so the lab takes the ${part.name}.`;
    const chipEvidence = [chosen ? `The ${part.name} was asked for.` : reason];
    return { name: baseName(path), image, part: part.name, chipEvidence, debug, source, warnings: [...image.warnings] };
  } catch (error) {
    throw error instanceof AssemblyError ? new SourceError(error, source) : error;
  }
}
