import { dirname, isAbsolute, join } from 'node:path';
import { MOST_SIGNAL_BYTES } from '../bench/signals/signal.ts';
import { findPart } from '../chip/catalog/parts.ts';
import type { Firmware } from '../firmware/project.ts';
import { atEntry, readScenario, type Scenario } from '../scenario/read.ts';
import { withRecordings } from '../scenario/recordings.ts';
import { readBytes, readFirmware } from './files.ts';

/** With the files of its recorded signals read into it. */
export function readScenarioFile(path: string): Scenario {
  const scenario = readScenario(readBytes(path), path);
  return withRecordings(scenario, (name) => readBytes(beside(scenario, name), MOST_SIGNAL_BYTES));
}

/** The firmware that a scenario names, or another in its place, on the scenario's chip. */
export function firmwareOf(scenario: Scenario, override?: string, symbols = false): Firmware {
  const part = scenario.chip === undefined ? undefined : findPart(scenario.chip);
  if (override !== undefined) return readFirmware(override, { part, symbols });
  return atEntry(scenario, ['firmware'], () => {
    if (scenario.firmware === undefined) throw new Error('No firmware is named. Add "firmware:", or give --firmware.');
    return readFirmware(beside(scenario, scenario.firmware), { part, symbols });
  });
}

function beside({ file }: Scenario, name: string): string {
  const path = name.replaceAll('\\', '/');
  return isAbsolute(path) ? path : join(dirname(file), path);
}
