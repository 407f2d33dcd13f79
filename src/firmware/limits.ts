import { FirmwareError } from './image.ts';

const MB = 1024 * 1024;

/** Of an image, a source, a map or a listing. */
export const MAX_FILE_BYTES = 16 * MB;
/** Of a zip file, and of what the lab takes out of it. */
export const MAX_ZIP_BYTES = 256 * MB;
export const MAX_ZIP_ENTRIES = 50_000;

export function checkSize(name: string, bytes: number, limit = MAX_FILE_BYTES): void {
  if (bytes > limit)
    throw new FirmwareError(`${name} is too large: ${Math.ceil(bytes / MB)} MB, and the limit is ${limit / MB} MB.`);
}
