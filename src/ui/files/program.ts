import { DEFAULT_PART, findPart } from '../../chip/catalog/parts.ts';
import { openFirmware, type Firmware, type InputFile, type OpenOptions } from '../../firmware/project.ts';
import { SourceError } from '../../firmware/project/open-source.ts';
import { openSource } from '../editor/section.ts';
import { notify } from '../lab/notices.ts';
import { showPanel } from '../lab/panels.ts';
import { useLab, type LoadedFirmware } from '../lab/store.ts';
import { loadFirmware, type LoadOptions } from '../session/load.ts';
import { usePrograms } from './programs.ts';

interface ProgramOptions extends LoadOptions {
  /** Which program, where the files hold several. */
  path?: string;
  about?: string;
}

/** Finds the firmware among the files and runs it. */
export async function openProgram(
  files: InputFile[],
  { path, about, ...options }: ProgramOptions = {},
): Promise<Firmware> {
  const firmware = await readProgram(files, { path, part: options.chip ? findPart(options.chip) : undefined });
  const { name, image, debug, part, chipEvidence, warnings, source, choice } = firmware;
  const evidence = options.chip ? ['The scenario names it.'] : chipEvidence;
  await loadFirmware({ name, image: { ...image, warnings }, debug, suggestedChip: part, evidence, about }, options);
  if (source) openSource(source.path, source.text, source);
  const open = (other: string) => openProgram(files, { path: other });
  usePrograms.setState(choice ? { name, others: choice.others, open } : null, true);
  if (warnings.length > 0) notify('warning', warnings[0]);
  return firmware;
}

/** A source with mistakes goes to the editor, where they can be mended. */
async function readProgram(files: InputFile[], options: OpenOptions): Promise<Firmware> {
  try {
    return openFirmware(files, options);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const { source } = error;
    if (!useLab.getState().firmware) await loadFirmware(blankChip(source.path), { paused: true });
    openSource(source.path, source.text, source);
    showPanel('editor');
    throw error;
  }
}

/** The editor is a panel of a lab, and a lab needs a chip. */
function blankChip(name: string): LoadedFirmware {
  const image = { flash: new Uint8Array(), format: 'asm' as const, warnings: [] };
  return { name, image, suggestedChip: DEFAULT_PART.name, evidence: [] };
}
