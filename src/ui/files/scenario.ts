import { checkPart, pinsOf, type PartType } from '../../bench/catalog.ts';
import { findPart } from '../../chip/catalog/parts.ts';
import { bondedPins, parsePin } from '../../chip/catalog/pins.ts';
import { baseName } from '../../firmware/paths.ts';
import type { InputFile } from '../../firmware/project.ts';
import { atEntry, readScenario, type Scenario } from '../../scenario/read.ts';
import { withRecordings } from '../../scenario/recordings.ts';
import { benchFromScenario } from '../bench/section.ts';
import { notify } from '../lab/notices.ts';
import { showPanel } from '../lab/panels.ts';
import { useLab } from '../lab/store.ts';
import { loadFirmware } from '../session/load.ts';
import { useSession } from '../session/state.ts';
import { useWaveforms } from '../waveforms/section.ts';
import { openProgram } from './program.ts';

const ANALOG_PARTS: PartType[] = ['slider', 'potentiometer', 'generator', 'recording', 'voltmeter', 'pad'];

/** The files that a scenario names. */
export function filesNamedIn(file: InputFile): string[] {
  const { firmware, parts } = readScenario(file.bytes, file.path);
  const recordings = parts.flatMap((part) => (part.type === 'recording' && !part.samples ? part.file : []));
  return firmware ? [firmware, ...recordings] : recordings;
}

/** Lays out a scenario's bench and probes, round the firmware that came with it or else the one that is running. */
export async function openScenario(file: InputFile, others: InputFile[]): Promise<string | undefined> {
  const named = (name = '') => others.find(({ path }) => baseName(path).toLowerCase() === baseName(name).toLowerCase());
  const recordings = new Set<InputFile>();
  const whole = readScenario(file.bytes, file.path);
  // The page does not play the steps, so it needs no file that only they name.
  const steps = whole.steps.filter((step) => !step['add-part'] && !step['change-part']);
  const scenario = withRecordings({ ...whole, steps }, (name) => {
    const recording = named(name);
    if (!recording) throw new Error(`Open the scenario together with ${name}.`);
    recordings.add(recording);
    return recording.bytes;
  });
  const { chip, description: about, conditions, probes } = scenario;
  if (chip) checkPins(scenario, chip);
  const options = {
    chip,
    oscillators: { iloHertz: conditions.iloHertz, crystal: conditions.crystal },
    furnish() {
      benchFromScenario(scenario);
      useWaveforms.setState({ signals: probes }, true);
      showPanelsFor(scenario);
    },
  };

  const program = others.filter((other) => !recordings.has(other));
  if (program.length > 0) {
    const path = named(scenario.firmware)?.path;
    return (await openProgram(program, { ...options, about, path })).choice?.opened;
  }
  const { firmware, part } = useLab.getState();
  if (!firmware)
    throw new Error(`${file.path} holds no firmware. Open it together with ${scenario.firmware ?? 'an image'}.`);
  const { written } = useSession.getState();
  await loadFirmware(
    { ...firmware, about },
    { ...options, chip: chip ?? part.name, written, rebuilt: true, apart: true },
  );
  notify('news', `The bench of ${file.path} is now round ${firmware.name}. Its steps run with psoc-lab test.`);
  return undefined;
}

/** Brings to the front what the bench is most likely about. */
function showPanelsFor({ parts }: Scenario): void {
  showPanel(parts.some(({ type }) => ANALOG_PARTS.includes(type)) ? 'columns' : 'rows');
  showPanel(parts.some((part) => part.type === 'serial' && part.toChip) ? 'serial' : 'waveforms');
}

function checkPins(scenario: Scenario, chip: string): void {
  const bonded = bondedPins(findPart(chip));
  scenario.parts.forEach((part, index) =>
    atEntry(scenario, ['parts', index], () => {
      const missing = pinsOf(checkPart(part)).find((pin) => !bonded.includes(parsePin(pin) ?? -1));
      if (missing) throw new Error(`The ${chip} has no pin "${missing}".`);
    }),
  );
}
