import { FileDown } from 'lucide-react';
import { useEffect, useState } from 'react';
import { droppedFiles } from '../files/gather.ts';
import { openFiles } from '../files/open.ts';
import { closeDialog } from './dialogs.ts';

/** Makes the whole window a drop target for files. Other drags, such as of a tab, pass by. */
export function DropOverlay() {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', handle: (transfer: DataTransfer) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        handle(event.dataTransfer);
      };
      addEventListener(type, listener, { capture: true, signal: listening.signal });
    };
    on('dragenter', () => setDepth((entered) => entered + 1));
    on('dragleave', () => setDepth((entered) => Math.max(entered - 1, 0)));
    on('dragover', (transfer) => (transfer.dropEffect = 'copy'));
    on('drop', (transfer) => {
      setDepth(0);
      closeDialog();
      openFiles(droppedFiles(transfer));
    });
    return () => listening.abort();
  }, []);
  if (depth === 0) return null;
  return (
    <div className="drop-overlay">
      <FileDown aria-hidden />
      Drop to open
    </div>
  );
}
