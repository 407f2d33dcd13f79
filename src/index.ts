export { Lab } from './library/lab.ts';
export type {
  Cpu,
  Data,
  Drive,
  FilePath,
  I2cResult,
  I2cTransfer,
  LabOptions,
  Measurement,
  Part,
  Step,
  Time,
  Warning,
} from './library/types.ts';
