import { Unzip, UnzipInflate, unzipSync, type UnzipFile } from 'fflate';
import { FirmwareError } from '../image.ts';
import { checkSize, MAX_FILE_BYTES, MAX_ZIP_BYTES, MAX_ZIP_ENTRIES } from '../limits.ts';
import { isProjectFile, type InputFile } from './file-set.ts';

/** Deflate expands a thousandfold at most, so a false size is caught within a few megabytes. */
const STEP_BYTES = 4096;

export function isZip({ bytes }: InputFile): boolean {
  return (
    bytes[0] === 0x50 && bytes[1] === 0x4b && ((bytes[2] === 3 && bytes[3] === 4) || (bytes[2] === 5 && bytes[3] === 6))
  );
}

/** The files of the archive that may matter. Archives inside it stay shut. */
export function readZip({ path, bytes }: InputFile): InputFile[] {
  checkSize(path, bytes.length, MAX_ZIP_BYTES);
  try {
    return extract(bytes, wantedSizes(path, bytes));
  } catch (error) {
    if (error instanceof FirmwareError) throw error;
    throw new FirmwareError(
      `${path}: the zip file is damaged, cut off or protected by a password (${(error as Error).message}).`,
    );
  }
}

/** Reads the archive's directory, and unpacks nothing. */
function wantedSizes(path: string, bytes: Uint8Array): Map<string, number> {
  const entries: [name: string, size: number][] = [];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (entries.push([name, originalSize]) > MAX_ZIP_ENTRIES)
        throw new FirmwareError(`${path} holds more than ${MAX_ZIP_ENTRIES} files.`);
      return false;
    },
  });
  const wanted =
    entries.length === 1 ? entries : entries.filter(([name]) => isProjectFile(name) && !/\.zip$/i.test(name));
  checkSize(
    `What ${path} expands to`,
    wanted.reduce((total, [, size]) => total + size, 0),
    MAX_ZIP_BYTES,
  );
  const usable = wanted.filter(([, size]) => size <= MAX_FILE_BYTES);
  if (usable.length === 0 && wanted.length > 0) checkSize(`${wanted[0][0]} in ${path}`, wanted[0][1]);
  return new Map(usable);
}

function extract(archive: Uint8Array, sizes: Map<string, number>): InputFile[] {
  const files: InputFile[] = [];
  const count = sizes.size;
  const unzip = new Unzip((entry: UnzipFile) => {
    const size = sizes.get(entry.name);
    if (size === undefined) return;
    sizes.delete(entry.name);
    const bytes = new Uint8Array(size);
    let length = 0;
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if (length + chunk.length > size) throw new Error(`${entry.name} is longer than it claims`);
      bytes.set(chunk, length);
      length += chunk.length;
      if (isLast && length === size) files.push({ path: entry.name, bytes });
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < archive.length && files.length < count; at += STEP_BYTES) {
    unzip.push(archive.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= archive.length);
  }
  if (files.length < count) throw new Error('some of its files are incomplete');
  return files;
}
