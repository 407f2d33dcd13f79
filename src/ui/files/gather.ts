import { MAX_ZIP_ENTRIES } from '../../firmware/limits.ts';

/** A file that the user gave, not yet read. */
export interface GivenFile {
  /** A bare name, or a path within the folder that was given. */
  path: string;
  read(): Promise<File>;
  /** Whether `read` sees later changes on disk. */
  live?: boolean;
}

const SKIPPED_FOLDERS = ['.git', 'node_modules'];

export function chosenFiles(files: Iterable<File>): GivenFile[] {
  return Array.from(files, (file) => ({ path: file.webkitRelativePath || file.name, read: async () => file }));
}

/** The files and folders of a drop. Call it during the event: afterwards the transfer is empty. */
export async function droppedFiles({ items }: DataTransfer): Promise<GivenFile[]> {
  const dropped = [...items]
    .filter((item) => item.kind === 'file')
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: GivenFile[] = [];
  for (const { entry, file } of dropped) {
    if (entry) await walk(entry, found);
    else if (file) found.push(...chosenFiles([file]));
  }
  return found;
}

async function walk(entry: FileSystemEntry, found: GivenFile[]): Promise<void> {
  if (found.length > MAX_ZIP_ENTRIES) throw new Error(`The folder holds more than ${MAX_ZIP_ENTRIES} files.`);
  if (entry.isFile) {
    const read = () => new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    found.push({ path: entry.fullPath.slice(1), read, live: true });
  } else if (!SKIPPED_FOLDERS.includes(entry.name)) {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nextBatch = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch())
      for (const child of batch) await walk(child, found);
  }
}
