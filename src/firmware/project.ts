import type { PartSpec } from '../chip/catalog/parts.ts';
import { failedDownload } from './formats/foreign.ts';
import { FirmwareError } from './image.ts';
import { MAX_FILE_BYTES } from './limits.ts';
import { baseName, directoryOf, normalisePath } from './paths.ts';
import { FileSet, stemOf, textOf, type InputFile } from './project/file-set.ts';
import type { Firmware } from './project/firmware.ts';
import { openImage } from './project/open-image.ts';
import { mainSources, openSource, readsAsSource, SOURCE_NAME } from './project/open-source.ts';
import { isZip, readZip } from './project/zip.ts';
import { isTextImage } from './read-image.ts';
import { looksLikeText } from './text.ts';

export type { InputFile } from './project/file-set.ts';
export type { Firmware, FirmwareSource } from './project/firmware.ts';

export interface OpenOptions {
  /** The chip to use, whatever the files say. */
  part?: PartSpec;
  /** Which program to open, where the files hold several: one of `Firmware.choice.others`. */
  path?: string;
}

const IMAGE_NAME = /\.(hex|ihx|rom)$/i;
const COMPANION_NAME = /\.(mp|map|lst|dbg)$/i;
const C_NAME = /\.c$/i;
/** How many unusable images are passed over in search of one that opens. */
const MAX_ATTEMPTS = 20;

/**
 * Opens a lone image, an assembly source with its includes, an image with its map and listings,
 * a PSoC Designer project, or a zip of any of these. Throws a FirmwareError that names the cause.
 */
export function openFirmware(given: readonly InputFile[], options: OpenOptions = {}): Firmware {
  const files = unpack(given);
  const images = findImages(files);
  const sources = images.length > 0 ? [] : findSources(files);
  const candidates = images.length > 0 ? images : sources;
  if (candidates.length === 0) throw nothingToRun(files);
  const programs = [...new Map(candidates.toReversed().map((file) => [programOf(file), file])).values()].reverse();
  const open = (file: InputFile) =>
    images.length > 0
      ? openImage(files, file, programs.length === 1, options.part)
      : openSource(files, file, options.part);

  const wanted = candidates.filter(({ path }) => options.path !== undefined && path === normalisePath(options.path));
  const [opened, firmware] = firstThatOpens(
    wanted.length > 0 ? wanted : candidates.slice(0, images.length > 0 ? MAX_ATTEMPTS : 1),
    open,
  );
  const others = programs.filter((file) => programOf(file) !== programOf(opened)).map(({ path }) => path);
  if (others.length === 0) return firmware;
  if (wanted.length === 0)
    firmware.warnings.push(`The files hold ${others.length + 1} programs. The lab opened ${opened.path}.`);
  return { ...firmware, choice: { opened: opened.path, others } };
}

/** A zip that merely lies in a project's folder is left alone. */
function unpack(given: readonly InputFile[]): FileSet {
  const loose = new FileSet(given.filter((file) => !isZip(file)));
  if (loose.named(IMAGE_NAME).length > 0 || mainSources(loose).length > 0) return loose;
  const zips = given.filter(isZip);
  const unpacked = zips.flatMap(readZip);
  if (zips.length > 0 && unpacked.length + loose.all.length === 0)
    throw new FirmwareError(`${zips[0].path} holds no firmware: no .hex, .rom or .asm file.`);
  return new FileSet([...loose.all, ...unpacked]);
}

/** The likeliest first. */
function findImages(files: FileSet): InputFile[] {
  if (files.all.length === 1) return isLoneSource(files.all[0]) || isKnownNonImage(files.all[0]) ? [] : files.all;
  const byName = files.named(IMAGE_NAME);
  if (byName.length === 0) {
    const byContents = files.all.filter(
      (file) => file.bytes.length <= MAX_FILE_BYTES && isTextImage(file.bytes) && !readsAsSource(file),
    );
    return byContents.length > 0 || mainSources(files).length > 0 ? byContents : files.named(/\.bin$/i);
  }
  const withCompanions = new Set(files.named(COMPANION_NAME).map(({ path }) => path.replace(COMPANION_NAME, '')));
  // A .hex has the protection table, which a .rom lacks.
  const rank = ({ path }: InputFile) =>
    2 * Number(withCompanions.has(path.replace(IMAGE_NAME, ''))) + Number(!/\.rom$/i.test(path));
  return byName.sort((a, b) => rank(b) - rank(a));
}

function isLoneSource(file: InputFile): boolean {
  if (!looksLikeText(file.bytes) || failedDownload(textOf(file)) || isKnownNonImage(file)) return false;
  return readsAsSource(file) || (SOURCE_NAME.test(file.path) && !isTextImage(file.bytes));
}

function isKnownNonImage({ path, bytes }: InputFile): boolean {
  return (COMPANION_NAME.test(path) || C_NAME.test(path)) && looksLikeText(bytes) && !isTextImage(bytes);
}

function findSources(files: FileSet): InputFile[] {
  if (files.all.length === 1) return files.all.filter(isLoneSource);
  // Where there is C, the assembly files are only part of the program.
  const foldersWithC = new Set(files.named(C_NAME).map(({ path }) => directoryOf(path)));
  return mainSources(files).filter(({ path }) => !foldersWithC.has(directoryOf(path)));
}

/** The same for the .hex and .rom in a project's output folder, and for the copy that PSoC Designer puts beside the project. */
function programOf({ path }: InputFile): string {
  const stem = stemOf(path).toLowerCase();
  const folders = directoryOf(path).toLowerCase().split('/');
  return [...folders.filter((folder) => folder !== '' && folder !== 'output' && folder !== stem), stem].join('/');
}

function firstThatOpens(candidates: InputFile[], open: (file: InputFile) => Firmware): [InputFile, Firmware] {
  const errors: FirmwareError[] = [];
  for (const file of candidates) {
    try {
      const firmware = open(file);
      firmware.warnings.push(...errors.map(({ message }) => `Passed over ${message}`));
      return [file, firmware];
    } catch (error) {
      if (!(error instanceof FirmwareError)) throw error;
      errors.push(error);
    }
  }
  throw errors[0];
}

function nothingToRun(files: FileSet): FirmwareError {
  if (files.named(C_NAME).length > 0) {
    return new FirmwareError(
      'There is C source here but no image, and the lab does not compile C. Build the project in PSoC Designer, then open it with its output folder, or open its .hex.',
    );
  }
  const [companion] = files.named(COMPANION_NAME);
  if (companion)
    return new FirmwareError(
      `${baseName(companion.path)} describes an image but does not hold it. Open it together with the .hex or .rom.`,
    );
  return new FirmwareError('There is no firmware among these files: no .hex, .rom, .bin or .asm.');
}
