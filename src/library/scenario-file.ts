import { dirname, isAbsolute, join } from 'node:path';
import { findPart } from '../chip/catalog/parts.ts';
import type { Firmware } from '../firmware/project.ts';
import { atEntry, readScenario, type Scenario } from '../scenario/read.ts';
import { readBytes, readFirmware } from './files.ts';

export function readScenarioFile(path: string): Scenario {
  return readScenario(readBytes(path), path);
}

/** The firmware that a scenario names, or another in its place, on the scenario's chip. */
export function firmwareOf(scenario: Scenario, override?: string): Firmware {
  const part = scenario.chip === undefined ? undefined : findPart(scenario.chip);
  if (override !== undefined) return readFirmware(override, { part });
  return atEntry(scenario, ['firmware'], () => {
    if (scenario.firmware === undefined) throw new Error('No firmware is named. Add "firmware:", or give --firmware.');
    return readFirmware(beside(scenario, scenario.firmware), { part });
  });
}

function beside({ file }: Scenario, name: string): string {
  const path = name.replaceAll('\\', '/');
  return isAbsolute(path) ? path : join(dirname(file), path);
}
