import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { firmwareOf, readScenarioFile } from '../../src/library/scenario-file.ts';
import { Pilot } from '../../src/scenario/pilot.ts';
import { runSteps, setUp } from '../../src/scenario/run.ts';

const FOLDER = 'public/examples';
const names = readdirSync(FOLDER).filter((name) => name.endsWith('.yaml'));

/** The warnings that an example is there to show. */
const INTENDED_WARNINGS = { 'sleep-watchdog.yaml': [expect.stringContaining('watchdog')] };

describe.each(names)('%s', (name) => {
  const scenario = readScenarioFile(`${FOLDER}/${name}`);

  test('has what the gallery shows, and something to check', () => {
    expect(scenario.firmware).toBe(name.replace('.yaml', '.asm'));
    expect(scenario.title).toBeTruthy();
    expect(scenario.description).toBeTruthy();
    expect(scenario.probes.length).toBeGreaterThan(0);
    expect(scenario.steps.some((step) => Object.keys(step)[0].startsWith('expect'))).toBe(true);
  });

  test('passes its scenario', () => {
    const firmware = firmwareOf(scenario);
    const lab = setUp(scenario, firmware);
    expect(runSteps(scenario, new Pilot(lab))).toBeUndefined();
    const warnings = [...firmware.warnings, ...lab.chip.warnings.list.map(({ message }) => message)];
    expect(warnings).toEqual(INTENDED_WARNINGS[name] ?? []);
  });
});
