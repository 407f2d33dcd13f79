import { wrap } from 'comlink';
import type { ReaderApi } from '../../../workers/reader.worker.ts';
import { DEFAULT_PART } from '../../chip/catalog/parts.ts';
import type { Firmware, InputFile } from '../../firmware/project.ts';
import { openSource } from '../editor/section.ts';
import { notify } from '../lab/notices.ts';
import { showPanel } from '../lab/panels.ts';
import { useLab, type LoadedFirmware } from '../lab/store.ts';
import { loadFirmware, type LoadOptions } from '../session/load.ts';
import { useSession } from '../session/state.ts';
import { usePrograms } from './programs.ts';

interface ProgramOptions extends LoadOptions {
  /** Which program, where the files hold several. */
  path?: string;
  about?: string;
}

/** The Warnings panel has them all. */
const MOST_WARNINGS_SHOWN = 3;

/** Readings wait for each other, or a slow one would replace the firmware that was opened after it. */
let queue: Promise<unknown> = Promise.resolve();

/** Finds the firmware among the files and runs it. */
export async function openProgram(
  files: InputFile[],
  { path, about, ...options }: ProgramOptions = {},
): Promise<Firmware> {
  const firmware = await readProgram(files, path, options.chip);
  const { name, image, debug, part, chipEvidence, warnings, source, choice } = firmware;
  const evidence = options.chip ? ['The scenario names it.'] : chipEvidence;
  await loadFirmware(
    { name, image: { ...image, warnings }, debug, suggestedChip: part, evidence, about },
    { ...continuationOf(firmware, options), ...options },
  );
  if (source) openSource(source.path, source.text, source);
  const open = (other: string) => openProgram(files, { path: other });
  usePrograms.setState(choice ? { name, others: choice.others, open } : null, true);
  const advice = choice ? ['To open another, click the name of the chip.'] : [];
  if (warnings.length > 0) notify('warning', [...warnings.slice(-MOST_WARNINGS_SHOWN), ...advice].join('\n'));
  return firmware;
}

/** An image that is opened again by hand is a rebuild too. One that has not changed keeps what it wrote to flash. */
function continuationOf({ name, image, source }: Firmware, { rebuilt, furnish }: LoadOptions): LoadOptions {
  const present = useLab.getState().firmware;
  if (present?.name !== name || furnish) return {};
  if (!rebuilt) return source ? {} : { rebuilt: true, apart: true };
  const unchanged = image.flash.join() === present.image.flash.join();
  return { written: unchanged ? useSession.getState().written : undefined };
}

/** A source with mistakes goes to the editor, where they can be mended. */
async function readProgram(files: InputFile[], path?: string, chip?: string): Promise<Firmware> {
  const turn = queue.then(() => readInWorker(files, path, chip));
  queue = turn.catch(() => {});
  const reading = await turn;
  if ('firmware' in reading) return reading.firmware;
  const { source, mistakes } = reading;
  if (!useLab.getState().firmware) await loadFirmware(blankChip(source.path), { paused: true });
  openSource(source.path, source.text, source);
  showPanel('editor');
  throw new Error(mistakes);
}

/** A large project takes seconds to read, which must hold up neither the page nor the running lab. */
async function readInWorker(...request: Parameters<ReaderApi['read']>): Promise<ReturnType<ReaderApi['read']>> {
  const thread = new Worker(new URL('../../../workers/reader.worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_, reject) => {
    thread.onerror = ({ message }) =>
      reject(new Error(`The files could not be read: ${message || "the reader's script could not be loaded"}.`));
  });
  try {
    return await Promise.race([wrap<ReaderApi>(thread).read(...request), failure]);
  } finally {
    thread.terminate();
  }
}

/** The editor is a panel of a lab, and a lab needs a chip. */
function blankChip(name: string): LoadedFirmware {
  const image = { flash: new Uint8Array(), format: 'asm' as const, warnings: [] };
  return { name, image, suggestedChip: DEFAULT_PART.name, evidence: [] };
}
