import { findPart } from '../chip/catalog/parts.ts';
import type { Chip } from '../chip/chip.ts';
import type { CpuMode } from '../chip/core/cpu.ts';
import type { ProcessorState } from '../chip/core/processor-state.ts';
import { fitImage } from '../firmware/image.ts';
import type { Firmware } from '../firmware/project.ts';
import { Lab } from '../lab/lab.ts';
import { formatQuantity } from '../sim/format.ts';
import { toSeconds } from '../sim/time.ts';
import { Pilot, Rehearsal } from './pilot.ts';
import { atEntry, type Conditions, type Scenario } from './read.ts';
import type { Step, StepName, StepValues } from './schema/steps.ts';
import { ACTIONS } from './steps/actions.ts';
import type { Context, Steps } from './steps/context.ts';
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
  const runner = new StepRunner(new Rehearsal(setUp(scenario, firmware)));
  scenario.steps.forEach((step, index) => atEntry(scenario, ['steps', index], () => runner.run(step)));
}

/** Gives the first failure, or undefined if every expectation holds. Throws a ScenarioError for a step that is wrong. */
export function runSteps(scenario: Scenario, pilot: Pilot): string | undefined {
  const runner = new StepRunner(pilot);
  for (const [index, step] of scenario.steps.entries()) {
    const failure = atEntry(scenario, ['steps', index], () => runner.run(step));
    if (failure !== undefined) return `${scenario.file}:${scenario.lineOf('steps', index)}: ${failure}`;
  }
  return undefined;
}

export class StepRunner {
  private readonly context: Context;

  constructor(pilot: Pilot) {
    this.context = { lab: pilot.lab, pilot, matched: new Map() };
  }

  /** Gives the failure, if the step is an expectation that does not hold. */
  run<Name extends StepName>(step: Step): string | undefined {
    const [[name, value]] = Object.entries(step) as [Name, StepValues[Name]][];
    const mismatch = STEPS[name](value, this.context);
    if (!mismatch) return undefined;
    const time = formatQuantity(toSeconds(this.context.lab.now), 's', 7);
    return `At ${time}, expected ${mismatch.expected}, but saw ${mismatch.seen}.`;
  }
}

interface CpuStatus extends Pick<ProcessorState, 'pc' | 'a' | 'x' | 'sp' | 'f'> {
  state: Exclude<CpuMode, 'stalled'>;
}

/** To a user, a CPU that waits for an analog clock in mid-instruction is running. */
export function cpuStatus({ cpu }: Chip): CpuStatus {
  const { pc, a, x, sp, f } = cpu.state;
  return { state: cpu.mode === 'stalled' ? 'running' : cpu.mode, pc, a, x, sp, f };
}
