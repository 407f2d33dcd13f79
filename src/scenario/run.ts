import { findPart } from '../chip/catalog/parts.ts';
import { fitImage } from '../firmware/image.ts';
import type { Firmware } from '../firmware/project.ts';
import { Lab } from '../lab/lab.ts';
import { formatQuantity } from '../sim/format.ts';
import { toSeconds } from '../sim/time.ts';
import { Pilot, Rehearsal } from './pilot.ts';
import { atEntry, type Conditions, type Scenario } from './read.ts';
import type { Step, StepName, StepValues } from './schema/steps.ts';
import { ACTIONS } from './steps/actions.ts';
import type { Context, Mismatch, Steps } from './steps/context.ts';
import { DATA_EXPECTATIONS } from './steps/expect-data.ts';
import { SIGNAL_EXPECTATIONS } from './steps/expect-signals.ts';
import { STIMULI } from './steps/stimuli.ts';

const STEPS: Steps<StepName> = { ...STIMULI, ...ACTIONS, ...SIGNAL_EXPECTATIONS, ...DATA_EXPECTATIONS };

/** A lab at time 0. */
export function powerOn({ image, part: name }: Firmware, conditions: Conditions = {}): Lab {
  const part = findPart(name);
  return new Lab({ part, ...fitImage(image, part), ...conditions });
}

/** A lab at time 0, with the scenario's parts on its bench. */
export function setUp(scenario: Scenario, firmware: Firmware): Lab {
  const lab = powerOn(firmware, scenario.conditions);
  scenario.parts.forEach((part, index) =>
    atEntry(scenario, ['parts', index], () => lab.apply({ type: 'add-part', part })),
  );
  return lab;
}

/** Goes through the steps with the clock stopped, so that a mistake in the last one shows before a long run. */
export function checkSteps(scenario: Scenario, firmware: Firmware): void {
  const context = contextOf(new Rehearsal(setUp(scenario, firmware)));
  scenario.steps.forEach((step, index) => atEntry(scenario, ['steps', index], () => runStep(step, context)));
}

/** Gives the first failure, or undefined if every expectation holds. Throws a ScenarioError for a step that is wrong. */
export function runSteps(scenario: Scenario, pilot: Pilot): string | undefined {
  const context = contextOf(pilot);
  for (const [index, step] of scenario.steps.entries()) {
    const mismatch = atEntry(scenario, ['steps', index], () => runStep(step, context));
    if (!mismatch) continue;
    const time = formatQuantity(toSeconds(pilot.lab.now), 's', 7);
    const place = `${scenario.file}:${scenario.lineOf('steps', index)}`;
    return `${place}: at ${time}: expected ${mismatch.expected}, but saw ${mismatch.seen}.`;
  }
  return undefined;
}

function contextOf(pilot: Pilot): Context {
  return { lab: pilot.lab, pilot, matched: new Map() };
}

function runStep<Name extends StepName>(step: Step, context: Context): Mismatch | void {
  const [[name, value]] = Object.entries(step) as [Name, StepValues[Name]][];
  return STEPS[name](value, context);
}
