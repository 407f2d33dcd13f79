// What PSoC Designer's project files say about the chip and its flash protection.
import { baseName, directoryOf, joinPath } from '../paths.ts';
import { packProtection } from '../protection.ts';
import { stemOf, textOf, type FileSet } from './file-set.ts';

/** In order of trust. */
const DEVICE_SETTINGS: [file: RegExp, setting: RegExp][] = [
  [/^project\.mk$/i, /^DEVICE[ \t]*=[ \t]*(\w+)/m],
  [/^PSoCConfig\.xml$|\.soc$/i, /\bBASE_DEVICE="(\w+)"/],
  [/^PSoCConfig\.xml$|\.soc$/i, /\bDEVICE_DISPLAY_NAME="([\w-]+)/],
  [/\.cmx$/i, /\bBASEPROJ_PSOC_PART="(\w+)"/],
];

/** The folder of the project that built an image. It is in output/ there, or beside that folder. */
export function projectFolder(files: FileSet, imagePath: string): string {
  const directory = directoryOf(imagePath);
  const inOutput = baseName(directory).toLowerCase() === 'output';
  const own = inOutput ? directoryOf(directory) : directory;
  const hasSettings = (folder: string) => files.namedIn(folder, /^project\.mk$|^PSoCConfig\.xml$|\.soc$/i).length > 0;
  return [own, joinPath(directory, stemOf(imagePath))].find(hasSettings) ?? own;
}

export function namedDevice(files: FileSet, folder: string): { device: string; file: string } | undefined {
  for (const [name, setting] of DEVICE_SETTINGS) {
    for (const file of files.namedIn(folder, name)) {
      const device = setting.exec(textOf(file))?.[1];
      if (device) return { device, file: baseName(file.path) };
    }
  }
  return undefined;
}

const MAX_BLOCKS = 512;

/** The protection table in the project's flashsecurity.txt, which has a letter for each block. */
export function namedProtection(files: FileSet, folder: string): Uint8Array | undefined {
  const [file] = files.namedIn(folder, /^flashsecurity\.txt$/i);
  const letters =
    file &&
    textOf(file)
      .replace(/;.*|\s/g, '')
      .toUpperCase()
      .slice(0, MAX_BLOCKS);
  return letters && !/[^UFRW]/.test(letters) ? packProtection(letters) : undefined;
}
