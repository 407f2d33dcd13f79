import { findPart } from '../../chip/catalog/parts.ts';
import { checkSize, MAX_FILE_BYTES, MAX_ZIP_BYTES } from '../../firmware/limits.ts';
import { baseName } from '../../firmware/paths.ts';
import { isProjectFile, type InputFile } from '../../firmware/project/file-set.ts';
import { decodeText } from '../../firmware/text.ts';
import { template } from '../editor/template.ts';
import { messageOf, notify } from '../lab/notices.ts';
import { showPanel } from '../lab/panels.ts';
import { LAB_EXTENSION, looksLikeLab, MOST_LAB_BYTES, parseLab } from '../session/lab-file.ts';
import { restoreLab } from '../session/load.ts';
import type { GivenFile } from './gather.ts';
import { openProgram } from './program.ts';
import { watchForRebuilds } from './watch.ts';

const SNIFF_BYTES = 200;
/** It has every resource, in a package small enough to take in at a glance. */
const FIRST_CHIP = 'CY8C28445';

const scenarios = () => import('./scenario.ts');
const isScenario = ({ path }: { path: string }) => /\.ya?ml$/i.test(path);

/** Opens whatever the user gave: firmware, a project, a scenario or a saved lab. */
export async function openGiven(given: GivenFile[]): Promise<void> {
  if (given.length === 0) throw new Error('There are no files in that.');
  const lab =
    given.length === 1 ? given[0] : given.find(({ path }) => path === baseName(path) && path.endsWith(LAB_EXTENSION));
  const labFile = await lab?.read();
  if (labFile && looksLikeLab(labFile.name, await labFile.slice(0, SNIFF_BYTES).text())) return openLabFile(labFile);

  // A loose file was picked on purpose, whatever its name.
  const wanted = given.filter(({ path }) => path === baseName(path) || isProjectFile(path));
  const watched = filesToWatch(wanted);
  const stamp = async () => (await Promise.all(watched.map(stampOf))).join();
  const opened = await stamp();
  const path = await openContents(await readAll(wanted));
  const program = wanted.filter((file) => !isScenario(file));
  if (watched.length > 0) watchForRebuilds(stamp, opened, async () => reopen(await readAll(program), path));
}

/** Gives the path of the program that was chosen, if there were several. */
async function openContents(files: InputFile[]): Promise<string | undefined> {
  const scenario = files.find(isScenario);
  if (!scenario) return (await openProgram(files)).choice?.opened;
  const { openScenario } = await scenarios();
  const others = files.filter((file) => !isScenario(file));
  return openScenario(scenario, others);
}

/** What a build writes or, where the lab does the building, the source. */
function filesToWatch(given: GivenFile[]): GivenFile[] {
  const named = (pattern: RegExp) => given.filter(({ live, path }) => live && pattern.test(path));
  const built = named(/\.(hex|ihx|rom|bin|zip|mp|map|dbg)$/i);
  return built.length > 0 ? built : named(/\.(asm|inc|s)$/i);
}

export async function openExample(path: string): Promise<void> {
  const [file, { filesNamedIn, openScenario }] = await Promise.all([fetchFile(path), scenarios()]);
  await openScenario(file, await Promise.all(filesNamedIn(file).map((name) => fetchFile(`examples/${name}`))));
}

export async function openNewProgram(): Promise<void> {
  await openProgram([{ path: 'main.asm', bytes: new TextEncoder().encode(template(findPart(FIRST_CHIP))) }]);
  showPanel('editor');
}

export async function openServed(name: string, rebuilt: boolean): Promise<void> {
  const url = `firmware/${encodeURIComponent(name)}`;
  const read = async () => [{ ...(await fetchFile(url)), path: name }];
  const stamp = async () => (await request(url, 'HEAD')).headers.get('ETag') ?? '';
  const opened = await stamp();
  await openProgram(await read(), { rebuilt });
  watchForRebuilds(stamp, opened, async () => reopen(await read()));
}

async function reopen(files: InputFile[], path?: string): Promise<void> {
  const { name } = await openProgram(files, { rebuilt: true, path });
  notify('news', `${name} was rebuilt, and has been loaded again.`);
}

async function openLabFile(file: File): Promise<void> {
  checkSize(file.name, file.size, MOST_LAB_BYTES);
  try {
    await restoreLab(parseLab(decodeText(new Uint8Array(await file.arrayBuffer()))));
  } catch (error) {
    throw new Error(`${file.name} could not be opened. ${messageOf(error)}`);
  }
}

async function stampOf({ read }: GivenFile): Promise<string> {
  const { lastModified, size } = await read();
  return `${lastModified}:${size}`;
}

/** Sizes are checked before anything is read. Among several files, one that is too large cannot be the firmware. */
async function readAll(given: GivenFile[]): Promise<InputFile[]> {
  const limitOf = (path: string) => (/\.zip$/i.test(path) ? MAX_ZIP_BYTES : MAX_FILE_BYTES);
  const all = await Promise.all(given.map(async ({ path, read }) => ({ path, file: await read() })));
  const fitting = all.filter(({ path, file }) => file.size <= limitOf(path));
  if (fitting.length === 0) for (const { path, file } of all) checkSize(path, file.size, limitOf(path));
  checkSize(
    'The whole of those files',
    fitting.reduce((sum, { file }) => sum + file.size, 0),
    MAX_ZIP_BYTES,
  );
  return Promise.all(
    fitting.map(async ({ path, file }) => ({ path, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
}

async function fetchFile(url: string): Promise<InputFile> {
  return { path: baseName(url), bytes: new Uint8Array(await (await request(url, 'GET')).arrayBuffer()) };
}

async function request(url: string, method: string): Promise<Response> {
  const response = await fetch(url, { method, cache: 'no-store' }).catch(() => null);
  if (!response?.ok)
    throw new Error(`${decodeURIComponent(url)} could not be fetched (${response?.status ?? 'no connection'}).`);
  return response;
}
