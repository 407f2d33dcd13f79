import { create } from 'zustand';

interface Programs {
  /** The firmware that was opened from the same files. */
  name: string;
  others: string[];
  open(path: string): Promise<unknown>;
}

/** The other programs, when the files that were last opened held several. */
export const usePrograms = create<Programs | null>(() => null);
