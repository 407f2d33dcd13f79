import { expose } from 'comlink';
import { findPart } from '../src/chip/catalog/parts.ts';
import { openFirmware, type Firmware, type FirmwareSource, type InputFile } from '../src/firmware/project.ts';
import { SourceError } from '../src/firmware/project/open-source.ts';

/** An error loses its own fields between threads, so a source with mistakes is an answer. */
type Reading = { firmware: Firmware } | { source: FirmwareSource; mistakes: string };

const api = {
  read(files: InputFile[], path?: string, chip?: string): Reading {
    try {
      return { firmware: openFirmware(files, { path, part: chip ? findPart(chip) : undefined }) };
    } catch (error) {
      if (error instanceof SourceError) return { source: error.source, mistakes: error.message };
      throw error;
    }
  },
};

export type ReaderApi = typeof api;

expose(api);
