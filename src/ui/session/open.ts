import { assemble } from '../../firmware/assembler/assemble.ts';
import { openSource } from '../editor/section.ts';
import { loadFirmware } from './load.ts';

export async function openFiles([file]: File[]): Promise<void> {
  const text = await file.text();
  const { image, debug, part } = assemble(text, { fileName: file.name });
  await loadFirmware({ name: file.name, image, debug, suggestedChip: part.name, evidence: [] });
  openSource(file.name, text);
}
