import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type { PartSpec } from '../chip/catalog/parts.ts';
import { MAX_FILE_BYTES, MAX_ZIP_BYTES, MAX_ZIP_ENTRIES, checkSize } from '../firmware/limits.ts';
import { openFirmware, type Firmware, type InputFile } from '../firmware/project.ts';
import { isProjectFile, stemOf, textOf } from '../firmware/project/file-set.ts';
import { withFile } from './disk.ts';

export function readBytes(path: string, limit = MAX_FILE_BYTES): Uint8Array {
  return withFile('read', path, () => {
    const stats = statSync(path);
    if (stats.isCharacterDevice()) throw new Error(`Cannot read ${path}: it is a device, not a file.`);
    checkSize(path, stats.size, limit);
    return readFileSync(path);
  });
}

/** Opens an image, a source with what it includes, a zip or a project's folder. */
export function readFirmware(path: string, { part, symbols }: { part?: PartSpec; symbols?: boolean } = {}): Firmware {
  if (withFile('read', path, () => statSync(path)).isDirectory()) return openFirmware(readFolder(path), { part });
  const main = readInput(path);
  const others = /\.(asm|s)$/i.test(path) ? readIncludes(main) : symbols ? readCompanions(path) : [];
  return openFirmware([main, ...others], { part, path: main.path });
}

function readInput(path: string, name = path): InputFile {
  return { path: name.replaceAll(sep, '/'), bytes: readBytes(path, /\.zip$/i.test(path) ? MAX_ZIP_BYTES : undefined) };
}

/** The files that a source names, however indirectly. One that is missing is for the assembler to report. */
function readIncludes(source: InputFile): InputFile[] {
  const files = new Map([[resolve(source.path), source]]);
  for (const file of files.values()) {
    for (const [, name] of textOf(file).matchAll(/^[ \t]*\.?include[ \t]+"(.+?)"/gim)) {
      const path = findFile(dirname(file.path), name) ?? findFile(dirname(source.path), name);
      if (path && !files.has(resolve(path))) files.set(resolve(path), readInput(path));
    }
  }
  return [...files.values()].slice(1);
}

/** As Windows would: with either slash, and the name in any case. */
function findFile(folder: string, name: string): string | undefined {
  const path = join(folder, name.replaceAll('\\', '/'));
  const match = filesIn(dirname(path)).find((file) => basename(file).toLowerCase() === basename(path).toLowerCase());
  return match && existsSync(path) ? path : match;
}

/** The map and listings that the build left beside an image. */
function readCompanions(image: string): InputFile[] {
  return filesIn(dirname(image))
    .filter((path) => /\.(mp|map|lst|dbg)$/i.test(path) && stemOf(path) === stemOf(image))
    .map((path) => readInput(path));
}

function filesIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder)
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

function readFolder(root: string): InputFile[] {
  const paths: string[] = [];
  const folders = [root];
  let entries = 0;
  let bytes = 0;
  for (const folder of folders) {
    for (const entry of withFile('read', folder, () => readdirSync(folder, { withFileTypes: true }))) {
      const path = join(folder, entry.name);
      if (++entries > MAX_ZIP_ENTRIES) throw new Error(`${root} holds more than ${MAX_ZIP_ENTRIES} files.`);
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) folders.push(path);
      if (!entry.isFile() || !isProjectFile(entry.name)) continue;
      checkSize(root, (bytes += statSync(path).size), MAX_ZIP_BYTES);
      paths.push(path);
    }
  }
  return paths.map((path) => readInput(path, relative(dirname(resolve(root)), path)));
}
