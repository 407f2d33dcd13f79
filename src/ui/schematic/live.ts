import { createContext, useContext } from 'react';
import { createStore, useStore } from 'zustand';
import type { Reading } from '../../lab/explain/gauges.ts';

/** What changes while a schematic's structure stays. Each shape follows its own part of it. */
interface Live {
  readings: Record<string, Reading | undefined>;
  /** The selected path. */
  marked: ReadonlySet<string>;
  selected: string | null;
}

export const createLive = () => createStore<Live>(() => ({ readings: {}, marked: new Set(), selected: null }));

export const LiveContext = createContext(createLive());

/** A part that is not in use is on no path but its own. */
export function isMarked({ marked, selected }: Live, subject: string, faint = false): boolean {
  return faint ? selected === subject : marked.has(subject);
}

export function useLive<T>(selector: (live: Live) => T): T {
  return useStore(useContext(LiveContext), selector);
}

export function useSignalState(signal?: string | null): Reading['state'] | undefined {
  return useLive(({ readings }) => readings[signal ?? '']?.state);
}

export function useSignalText(signal?: string | null): string | undefined {
  return useLive(({ readings }) => readings[signal ?? '']?.text);
}
