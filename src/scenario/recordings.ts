import type { PartConfig } from '../bench/catalog.ts';
import { withSignal } from '../bench/signals/signal-file.ts';
import { atEntry, type Scenario } from './read.ts';
import type { Step } from './schema/steps.ts';

/** Throws if it cannot give the file. */
type Reader = (name: string) => Uint8Array;

/** The scenario with the file of each `recording` part inside it. */
export function withRecordings(scenario: Scenario, read: Reader): Scenario {
  return {
    ...scenario,
    parts: scenario.parts.map((part, index) => atEntry(scenario, ['parts', index], () => load(part, read))),
    steps: scenario.steps.map((step, index) =>
      atEntry(scenario, ['steps', index], () => stepWithRecording(step, read)),
    ),
  };
}

export function stepWithRecording(step: Step, read: Reader): Step {
  const { 'add-part': added, 'change-part': change } = step;
  if (added) return { 'add-part': load(added, read) };
  return change ? { 'change-part': { ...change, to: load(change.to, read) } } : step;
}

function load<Config extends object>(config: Config, read: Reader): Config {
  const part = config as PartConfig;
  return part.type === 'recording' && part.samples === undefined ? withSignal(config, read(part.file)) : config;
}
