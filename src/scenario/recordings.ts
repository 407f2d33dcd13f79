import type { PartConfig } from '../bench/catalog.ts';
import { withSignal } from '../bench/signals/signal-file.ts';
import type { Path } from './document.ts';
import { atEntry, type Scenario } from './read.ts';
import type { Step } from './schema/steps.ts';

/** The scenario with the file of each `recording` part inside it. `read` throws if it cannot give a file. */
export function withRecordings(scenario: Scenario, read: (name: string) => Uint8Array): Scenario {
  function load<Config extends object>(config: Config, path: Path): Config {
    const part = config as PartConfig;
    if (part.type !== 'recording' || part.samples !== undefined) return config;
    return atEntry(scenario, path, () => withSignal(config, read(part.file)));
  }
  const steps = scenario.steps.map((step, index): Step => {
    const { 'add-part': added, 'change-part': change } = step;
    if (added) return { 'add-part': load(added, ['steps', index]) };
    return change ? { 'change-part': { ...change, to: load(change.to, ['steps', index]) } } : step;
  });
  return { ...scenario, parts: scenario.parts.map((part, index) => load(part, ['parts', index])), steps };
}
