import { findPart, type PartSpec } from '../../chip/catalog/parts.ts';
import type { SourceFile } from '../debug-info.ts';
import { detectChip } from '../detect-chip.ts';
import { failedDownload } from '../formats/foreign.ts';
import { fitImage, usedBytes, type Image } from '../image.ts';
import { MAX_FILE_BYTES } from '../limits.ts';
import { baseName, directoryOf, joinPath } from '../paths.ts';
import { readImage } from '../read-image.ts';
import { combineDebugInfo } from '../symbols/combine.ts';
import { readListing } from '../symbols/compiler-listing.ts';
import { readDebugFile } from '../symbols/debug-file.ts';
import { readLinkerMap } from '../symbols/linker-map.ts';
import { debugFileMismatch, listingMismatch, mapMismatch } from '../symbols/mismatch.ts';
import { stemOf, textOf, type FileSet, type InputFile } from './file-set.ts';
import type { Firmware } from './firmware.ts';
import { namedDevice, namedProtection, projectFolder } from './settings.ts';

/** Opens an image with whatever its build left beside it. `isAlone`: no other program is among the files. */
export function openImage(files: FileSet, file: InputFile, isAlone: boolean, chosen?: PartSpec): Firmware {
  const image = readImage(file.bytes, baseName(file.path));
  const folder = projectFolder(files, file.path);
  const warnings = [...image.warnings];
  const protection = image.protection ?? namedProtection(files, folder);
  if (protection) image.protection = protection;

  function companion<T>(
    extension: RegExp,
    read: (text: string) => T,
    mismatch: (content: T, flash: Uint8Array) => string | undefined,
  ): T | undefined {
    const found = findCompanion(files.named(extension), file.path, folder, isAlone);
    if (!found) return undefined;
    const name = baseName(found.path);
    const text = found.bytes.length > MAX_FILE_BYTES ? undefined : textOf(found);
    const unreadable = text === undefined ? 'it is too large.' : failedDownload(text);
    const content = unreadable ? undefined : read(text!);
    const problem = content && mismatch(content, image.flash);
    if (unreadable) warnings.push(`${name} is left out: ${unreadable}`);
    if (problem) warnings.push(`${name} does not match the image and is left out: ${problem}.`);
    return problem ? undefined : content;
  }
  const map = companion(/\.(mp|map)$/i, readLinkerMap, mapMismatch);
  const listing = companion(/\.lst$/i, readListing, listingMismatch);
  const debugFile = companion(/\.dbg$/i, readDebugFile, debugFileMismatch);

  const named =
    namedDevice(files, folder) ?? (map?.device ? { device: map.device, file: 'The linker map' } : undefined);
  const { part, evidence } = chosen
    ? { part: chosen, evidence: [`The ${chosen.name} was asked for.`] }
    : chooseChip(image, named, warnings);
  fitImage(image, part);

  const firmware: Firmware = { name: baseName(file.path), image, part: part.name, chipEvidence: evidence, warnings };
  if (map || listing || debugFile) {
    firmware.debug = combineDebugInfo(
      { map, listing, debugFile, findSource: sourceFinder(files, folder) },
      image.flash,
      warnings,
    );
  }
  return firmware;
}

function findCompanion(
  candidates: InputFile[],
  imagePath: string,
  folder: string,
  isAlone: boolean,
): InputFile | undefined {
  const folders = [directoryOf(imagePath), joinPath(folder, 'output')].map((path) => path.toLowerCase());
  const sameName = ({ path }: InputFile) => stemOf(path).toLowerCase() === stemOf(imagePath).toLowerCase();
  const near = candidates.find((file) => sameName(file) && folders.includes(directoryOf(file.path).toLowerCase()));
  if (near || !isAlone) return near;
  return candidates.find(sameName) ?? (candidates.length === 1 ? candidates[0] : undefined);
}

function chooseChip(
  image: Image,
  named: { device: string; file: string } | undefined,
  warnings: string[],
): { part: PartSpec; evidence: string[] } {
  const detected = detectChip(image);
  if (!named) {
    if (detected.warning) warnings.push(detected.warning);
    return detected;
  }
  const claim = `${named.file} names the ${named.device}`;
  let part: PartSpec;
  try {
    part = findPart(named.device);
  } catch {
    warnings.push(
      `${claim}, which the lab does not have. The image runs on the ${detected.part.name} and may misbehave.`,
    );
    return detected;
  }
  // The project may have moved to another chip since the image was built.
  const isOutdated =
    (detected.generated && detected.part.family !== part.family) || usedBytes(image.flash) > part.flashBytes;
  if (!isOutdated) return { part, evidence: [`${claim}.`] };
  warnings.push(`${claim}, but the image was built for the ${detected.part.family}. The lab goes by the image.`);
  return detected;
}

/** The compiler recorded paths on the author's machine, some in 8.3 form, so only the name can be trusted. */
function sourceFinder(files: FileSet, folder: string): (path: string) => Required<SourceFile> | undefined {
  const prefix = folder === '' ? '' : `${folder}/`;
  const sources = files
    .named(/\.(c|h|asm|inc|s)$/i)
    .filter(({ path, bytes }) => path.startsWith(prefix) && bytes.length <= MAX_FILE_BYTES);
  // Of two files with one name, the one nearer the top of the project wins.
  sources.sort((a, b) => b.path.length - a.path.length);
  const byName = new Map(
    sources.flatMap((file) =>
      [baseName(file.path), shortName(baseName(file.path))].map((name) => [name.toLowerCase(), file]),
    ),
  );
  return (recorded) => {
    const file = byName.get(baseName(recorded).toLowerCase().replace(/~\d+/, '~'));
    return file && { path: file.path.slice(prefix.length), text: textOf(file) };
  };
}

/** The 8.3 form of a name, without the digit after the tilde. */
function shortName(name: string): string {
  const stem = stemOf(name);
  return `${stem.replaceAll(' ', '').slice(0, 6)}~${name.slice(stem.length)}`;
}
