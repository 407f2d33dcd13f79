import { messageOf } from '../lab/notices.ts';
import { useLab } from '../lab/store.ts';
import { readSetting, writeSetting } from '../lab/web-storage.ts';
import { LINK_PREFIX } from '../session/lab-file.ts';
import { restoreLab } from '../session/load.ts';
import { useSession } from '../session/state.ts';
import { fetchLab } from '../session/storage.ts';
import { rememberedLab } from '../session/tab.ts';
import { opening, openLink, openServed } from './open.ts';

/** Opens what the address asks for, or else what this tab had before a reload. */
export function openAtStart(): void {
  addEventListener('hashchange', () => hasLink() && opening(followLink));
  const served = new URLSearchParams(location.search).get('firmware');
  const id = rememberedLab();
  if (hasLink()) opening(followLink);
  else if (served !== null) opening(() => openServedLab(served, id));
  else if (id !== null) opening(() => openStored(id));
}

export async function openStored(id: string): Promise<void> {
  try {
    const lab = await fetchLab(id);
    if (lab) await restoreLab(lab, id);
  } catch (error) {
    throw new Error(`The stored lab could not be opened. ${messageOf(error)}`);
  }
}

function hasLink(): boolean {
  return location.hash.startsWith(LINK_PREFIX);
}

/** The link leaves the address, so that a reload keeps what the user has done since. */
async function followLink(): Promise<void> {
  const { hash, pathname } = location;
  history.replaceState(null, '', pathname);
  await openLink(hash);
}

/** After a reload the tab keeps its lab, which follows the file again if it came from it. */
async function openServedLab(name: string, id: string | null): Promise<void> {
  const seenBefore = id !== null && readSetting('sessionStorage', 'served-name') === name;
  if (seenBefore) await openStored(id);
  const restored = useLab.getState().firmware !== null;
  if (restored && readSetting('sessionStorage', 'served-lab') !== id) return;
  await openServed(name, restored);
  writeSetting('sessionStorage', 'served-name', name);
  writeSetting('sessionStorage', 'served-lab', useSession.getState().id);
}
