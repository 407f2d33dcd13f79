import { chosenFiles } from './gather.ts';
import { openFiles } from './open.ts';

type Picker = (options: { multiple: boolean }) => Promise<FileSystemFileHandle[]>;

/** Only Chromium has it. A file input's files are copies, which a rebuild does not reach. */
const showOpenFilePicker = (window as { showOpenFilePicker?: Picker }).showOpenFilePicker;

export const canWatchPickedFiles = showOpenFilePicker !== undefined;

export function pickFilesToWatch(): void {
  showOpenFilePicker?.({ multiple: true }).then(
    (handles) => openFiles(handles.map((handle) => ({ path: handle.name, read: () => handle.getFile(), live: true }))),
    // The user gave up.
    () => {},
  );
}

export function pickFolder(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true });
  input.onchange = () => openFiles(chosenFiles(input.files ?? []));
  input.click();
}
