import type { GenericSchema } from 'valibot';
import { create, type StoreApi, type UseBoundStore } from 'zustand';

interface SectionOptions<T> {
  /** Checks what comes from storage, files and links. Once released it may only gain optional keys. */
  schema: GenericSchema<unknown, T>;
  initial: T;
  /** What is kept when different firmware is opened. Without it, the section starts again from `initial`. */
  carryOver?: (state: T) => T;
  /** Gives the state to each new lab in the worker, before it first runs. */
  install?: (state: T) => Promise<unknown>;
}

export type Section<T> = UseBoundStore<StoreApi<T>> & SectionOptions<T>;

/** A zustand store of JSON data that is part of the lab: stored with it, saved with it and shared with it. */
export function createSection<T extends object>(options: SectionOptions<T>): Section<T> {
  return Object.assign(
    create<T>(() => options.initial),
    options,
  );
}
