import { openFirmware, type InputFile } from '../../firmware/project.ts';
import { openSource } from '../editor/section.ts';
import { notify } from '../lab/notices.ts';
import { loadFirmware } from '../session/load.ts';
import { usePrograms } from './programs.ts';

interface ProgramOptions {
  rebuilt?: boolean;
  /** Which program, where the files hold several. */
  path?: string;
}

/** Finds the firmware among the files and runs it. */
export async function openProgram(files: InputFile[], { rebuilt, path }: ProgramOptions = {}) {
  const firmware = openFirmware(files, { path });
  const { name, image, debug, part, chipEvidence, warnings, source, choice } = firmware;
  await loadFirmware(
    { name, image: { ...image, warnings }, debug, suggestedChip: part, evidence: chipEvidence },
    { rebuilt },
  );
  if (source) openSource(source.path, source.text);
  usePrograms.setState(
    choice ? { name, others: choice.others, open: (other: string) => openProgram(files, { path: other }) } : null,
    true,
  );
  if (warnings.length > 0) notify('warning', warnings[0]);
  return { name, path: choice?.opened };
}
