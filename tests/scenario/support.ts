import { findPart } from '../../src/chip/catalog/parts.ts';
import { assembleFirmware } from '../../src/firmware/project/open-source.ts';
import { Pilot } from '../../src/scenario/pilot.ts';
import { readScenario } from '../../src/scenario/read.ts';
import { checkSteps, runSteps, setUp } from '../../src/scenario/run.ts';
import { toSeconds } from '../../src/sim/time.ts';

export const IDLE = 'idle: jmp idle';

export function firmwareFrom(source, chip = 'CY8C28445') {
  return assembleFirmware({ path: 'test.asm', text: source }, findPart(chip));
}

/** Runs a whole scenario on a program of a few lines. */
export function playText(text, source = IDLE) {
  const scenario = readScenario(text, 'test.yaml');
  const firmware = firmwareFrom(source, scenario.chip);
  checkSteps(scenario, firmware);
  const lab = setUp(scenario, firmware);
  const failure = runSteps(scenario, new Pilot(lab));
  return { failure, lab, seconds: toSeconds(lab.now) };
}

/** The first step is on line 4. */
export function play(steps, { parts = [], source = IDLE } = {}) {
  const lines = ['version: 1', `parts: [${parts.join(', ')}]`, 'steps:', ...steps.map((step) => `  - ${step}`)];
  return playText(lines.join('\n'), source);
}
