import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import { decodeLab, encodeLab, type SavedLab } from './lab-file.ts';

export interface StoredLab {
  id: string;
  name: string;
  chip: string;
  /** In milliseconds since 1970. */
  savedAt: number;
}

/** A lab's file is kept in two halves, because its firmware is large and seldom changes. */
interface Stores extends DBSchema {
  index: { key: string; value: StoredLab };
  labs: { key: string; value: object };
  firmware: { key: string; value: object };
}

let database: Promise<IDBPDatabase<Stores>> | undefined;
let lastStored: { id: string; firmware: SavedLab['firmware'] } | undefined;

async function open(): Promise<IDBPDatabase<Stores>> {
  database ??= openDB<Stores>('psoc-lab', 1, {
    upgrade(created) {
      for (const name of ['index', 'labs', 'firmware'] as const) created.createObjectStore(name);
    },
    terminated: () => (database = lastStored = undefined),
    // A later release, in another tab, wants to upgrade the database.
    blocking: () => void database?.then((opened) => opened.close()),
  });
  return database;
}

export async function storeLab(id: string, lab: SavedLab): Promise<void> {
  const { firmware, ...rest } = encodeLab(lab);
  const transaction = (await open()).transaction(['index', 'labs', 'firmware'], 'readwrite');
  const write = async () => {
    const sameFirmware = lastStored?.id === id && lastStored.firmware === lab.firmware;
    const writes = [
      transaction.objectStore('index').put({ id, name: firmware.name, chip: lab.chip, savedAt: Date.now() }, id),
      transaction.objectStore('labs').put(rest, id),
      sameFirmware || transaction.objectStore('firmware').put(firmware, id),
    ];
    // The page may be about to go, and would not live to commit it in the usual way.
    transaction.commit();
    await Promise.all(writes);
  };
  await Promise.all([transaction.done, write()]);
  lastStored = { id, firmware: lab.firmware };
}

export async function fetchLab(id: string): Promise<SavedLab | undefined> {
  const opened = await open();
  const [rest, firmware] = await Promise.all([opened.get('labs', id), opened.get('firmware', id)]);
  return rest && decodeLab({ ...rest, firmware });
}

/** The latest first. */
export async function listLabs(): Promise<StoredLab[]> {
  return (await (await open()).getAll('index')).sort((a, b) => b.savedAt - a.savedAt);
}

export async function deleteLab(id: string): Promise<void> {
  const transaction = (await open()).transaction(['index', 'labs', 'firmware'], 'readwrite');
  const deletions = [...transaction.objectStoreNames].map((name) => transaction.objectStore(name).delete(id));
  await Promise.all([transaction.done, ...deletions]);
}
