import { readSetting, writeSetting } from '../lab/web-storage.ts';

/** On a reload, the page that has gone may take a moment to let go of its lab. */
const WAIT_MS = 300;

let release = (): void => {};

/** The lab that this tab had before a reload. A duplicated tab has its original's. */
export function rememberedLab(): string | null {
  return readSetting('sessionStorage', 'lab');
}

/** Makes a stored lab this tab's own. If another tab has it, or without `wanted`, the id is a new one. */
export async function claimLab(wanted?: string): Promise<string> {
  release();
  const id = wanted !== undefined && (await lock(wanted)) ? wanted : newId();
  if (id !== wanted) await lock(id);
  writeSetting('sessionStorage', 'lab', id);
  return id;
}

export async function isOpenInATab(id: string): Promise<boolean> {
  const { held = [] } = await (navigator.locks?.query() ?? Promise.resolve({ held: [] })).catch(() => ({ held: [] }));
  return held.some(({ name }) => name === lockName(id));
}

/** False also where the browser has no locks: a copy is always safe. */
function lock(id: string): Promise<boolean> {
  return new Promise<boolean>((resolve, reject) => {
    const hold = () =>
      new Promise<void>((letGo) => {
        release = letGo;
        resolve(true);
      });
    navigator.locks.request(lockName(id), { signal: AbortSignal.timeout(WAIT_MS) }, hold).catch(reject);
  }).catch(() => false);
}

function lockName(id: string): string {
  return `psoc-lab.lab.${id}`;
}

function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('-');
}
