import { OPEN, Strength, railDrive, resistorDrive, type Drive } from '../../sim/drive.ts';

const PULL_OHMS = 5600;
const LOW = railDrive(Strength.Chip, 0);
const HIGH = railDrive(Strength.Chip, 1);

export interface DriveMode {
  readonly name: string;
  /** For data 0 and data 1. */
  readonly low: Drive;
  readonly high: Drive;
}

/** By DM2 DM1 DM0. */
export const DRIVE_MODES: readonly DriveMode[] = [
  { name: 'pull-down', low: resistorDrive(PULL_OHMS, 0), high: HIGH },
  { name: 'strong', low: LOW, high: HIGH },
  { name: 'high-Z', low: OPEN, high: OPEN },
  { name: 'pull-up', low: LOW, high: resistorDrive(PULL_OHMS, 1) },
  { name: 'open drain, drives high', low: OPEN, high: HIGH },
  { name: 'slow strong', low: LOW, high: HIGH },
  { name: 'high-Z analog', low: OPEN, high: OPEN },
  { name: 'open drain, drives low', low: LOW, high: OPEN },
].map((mode) => Object.freeze(mode));

export const HIGH_Z = 0b010;
