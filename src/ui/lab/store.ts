import { create } from 'zustand';
import type { Snapshot } from '../../../workers/api/core.ts';
import { DEFAULT_PART, type PartSpec } from '../../chip/catalog/parts.ts';
import type { DebugInfo } from '../../firmware/debug-info.ts';
import type { Image } from '../../firmware/image.ts';

export interface LoadedFirmware {
  /** The file's name. */
  name: string;
  image: Image;
  debug?: DebugInfo;
  /** The part that the files point to, and the reasons. The user may have chosen another. */
  suggestedChip: string;
  evidence: string[];
  /** A few words on what it does, from its scenario. */
  about?: string;
}

interface LabState {
  firmware: LoadedFirmware | null;
  part: PartSpec;
  /** Goes up each time the worker gets a new lab, whose time starts at 0. */
  generation: number;
  /** The worker is being given a new lab; until then its answers fit neither the old one nor the new. */
  loading: boolean;
  snapshot: Snapshot;
  /** The speed asked for, as a multiple of real time. Infinity is flat out. */
  speed: number;
}

export const useLab = create<LabState>(() => ({
  firmware: null,
  part: DEFAULT_PART,
  generation: 0,
  loading: false,
  snapshot: {
    revision: 0,
    running: false,
    trueSpeed: null,
    time: 0,
    mode: 'reset',
    pc: 0,
    warnings: 0,
    flashVersion: 0,
  },
  speed: 1,
}));

/** Below this share of the speed asked for, the computer is not keeping up. */
const KEEPING_UP = 0.9;

export function isLagging({ snapshot: { running, trueSpeed }, speed }: LabState): boolean {
  return running && trueSpeed !== null && speed !== Infinity && trueSpeed < speed * KEEPING_UP;
}
