import { checkSize } from '../limits.ts';
import { baseName, directoryOf, normalisePath } from '../paths.ts';
import { decodeText } from '../text.ts';

export interface InputFile {
  /** A bare name, or a path within the folder that was opened. */
  path: string;
  bytes: Uint8Array;
}

/** Whether a file of a folder or zip may matter. The rest, such as data sheets and object files, need not be read. */
export function isProjectFile(path: string): boolean {
  if (/(^|[\\/])(\.git|__MACOSX|node_modules)[\\/]|(^|[\\/])\._/.test(path)) return false;
  return /\.(hex|ihx|rom|bin|mp|map|lst|dbg|asm|inc|s|c|h|soc|cmx|zip)$|(^|[\\/])(project\.mk|PSoCConfig\.xml|flashsecurity\.txt)$/i.test(
    path,
  );
}

export function stemOf(path: string): string {
  return baseName(path).replace(/\.[^.]*$/, '');
}

export function textOf({ path, bytes }: InputFile): string {
  checkSize(path, bytes.length);
  return decodeText(bytes);
}

/** The files that the user gave. As on Windows, where they were made, names match in any case. */
export class FileSet {
  readonly all: InputFile[];
  private readonly byPath: Map<string, InputFile>;

  constructor(files: readonly InputFile[]) {
    this.all = files
      .map(({ path, bytes }) => ({ path: normalisePath(path), bytes }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
    this.byPath = new Map(this.all.map((file) => [file.path.toLowerCase(), file]));
  }

  get(path: string): InputFile | undefined {
    return this.byPath.get(normalisePath(path).toLowerCase());
  }

  /** The files whose names match, other than PSoC Designer's backups. */
  named(pattern: RegExp): InputFile[] {
    return this.all.filter(({ path }) => pattern.test(baseName(path)) && !/(^|\/)backup\/[^/]*$/i.test(path));
  }

  namedIn(directory: string, pattern: RegExp): InputFile[] {
    return this.named(pattern).filter(({ path }) => directoryOf(path).toLowerCase() === directory.toLowerCase());
  }
}
