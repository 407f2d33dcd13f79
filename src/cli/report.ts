import type { Warning } from '../sim/warnings.ts';
import { formatQuantity, hex } from '../sim/format.ts';
import { toSeconds } from '../sim/time.ts';

/** What `test --json` prints for one scenario. */
export interface Report {
  file: string;
  passed: boolean;
  simulatedSeconds: number;
  wallSeconds: number;
  /** Why it did not pass: an expectation failed, or it could not be run. */
  failure?: string;
  /** Present if it could not be run to its end. */
  error?: 'input' | 'interrupted';
  warnings: string[];
}

export function notRun(file: string, failure: string, error: Report['error'] = 'input'): Report {
  return { file, passed: false, simulatedSeconds: 0, wallSeconds: 0, failure, error, warnings: [] };
}

export function warningText({ time, address, message }: Warning): string {
  return `at ${formatQuantity(toSeconds(time), 's', 7)}, PC ${hex(address, 4)}h: ${message}`;
}

/** As in "2.1 s at 35x real time". */
export function speedText(simulatedSeconds: number, wallSeconds: number): string {
  const time = formatQuantity(simulatedSeconds, 's');
  if (simulatedSeconds === 0 || wallSeconds === 0) return time;
  return `${time} at ${Number((simulatedSeconds / wallSeconds).toPrecision(2))}x real time`;
}
