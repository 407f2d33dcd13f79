import * as v from 'valibot';
import { checkPart, type PartConfig } from '../bench/catalog.ts';
import { readHertz, readVolts } from '../bench/values.ts';
import { findPart } from '../chip/catalog/parts.ts';
import type { ChipOptions } from '../chip/chip.ts';
import { ScenarioError, YamlDocument, type Path } from './document.ts';
import { faultsOf, quote, unknownKey, type Fault } from './schema/problems.ts';
import { scenarioSchema } from './schema/scenario.ts';
import { isPinKey, type Step } from './schema/steps.ts';

const MOST_PROBLEMS = 20;

/** What a chip is given beside its program. A key that is absent has the chip's default. */
export type Conditions = Omit<ChipOptions, 'part' | 'flash' | 'protection'>;

export interface Scenario {
  file: string;
  title?: string;
  description?: string;
  /** Relative to the file. */
  firmware?: string;
  /** As the catalog spells it. */
  chip?: string;
  conditions: Conditions;
  probes: string[];
  parts: PartConfig[];
  steps: Step[];
  lineOf(...path: Path): number;
}

/** Checks all that can be checked without a chip. Throws a ScenarioError. */
export function readScenario(source: string | Uint8Array, file: string): Scenario {
  const document = new YamlDocument(source, file);
  const refuse = (faults: Fault[]): ScenarioError => {
    const problems = faults
      .slice(0, MOST_PROBLEMS)
      .map(({ path, message }) => ({ line: document.lineOf(path), message }));
    return new ScenarioError(
      file,
      problems.sort((a, b) => a.line - b.line),
    );
  };
  const { value } = document;
  if (value === null) throw refuse([{ path: [], message: 'The file is empty.' }]);
  if (typeof value !== 'object' || Array.isArray(value))
    throw refuse([{ path: [], message: 'This is not a scenario, which starts with "version: 1".' }]);

  const result = v.safeParse(scenarioSchema, value);
  const strays = strayPinKeys(value);
  if (!result.success) {
    const isStray = ({ path }: Fault): boolean => strays.some((stray) => stray.path.every((key, i) => key === path[i]));
    throw refuse([...strays, ...faultsOf(scenarioSchema, value, result.issues).filter((fault) => !isStray(fault))]);
  }

  const { title, description, firmware, chip, vdd, battery, temperature, ilo, crystal, probes, steps } = result.output;
  const parts = result.output.parts as PartConfig[];
  const faults = [
    ...strays,
    ...(chip === undefined ? [] : faultIn(['chip'], () => findPart(chip))),
    ...(vdd && battery ? [{ path: ['battery'], message: 'Give "vdd" or "battery", not both.' }] : []),
    ...parts.flatMap((part, index) => faultIn(['parts', index], () => checkPart(part))),
  ];
  if (faults.length > 0) throw refuse(faults);

  const conditions: Conditions = {};
  const supply = vdd ?? battery;
  if (supply !== undefined) conditions.supply = readVolts(supply);
  if (battery !== undefined) conditions.battery = true;
  if (temperature !== undefined) conditions.temperature = temperature;
  if (ilo !== undefined) conditions.iloHertz = readHertz(ilo);
  if (crystal !== undefined) conditions.crystal = crystal;
  const lineOf = (...path: Path): number => document.lineOf(path);
  return {
    file,
    title,
    description,
    firmware,
    chip: chip && findPart(chip).name,
    conditions,
    probes,
    parts,
    steps,
    lineOf,
  };
}

/** Does something on behalf of one entry of a scenario, and reports an error at that entry's line. */
export function atEntry<T>(scenario: Scenario, path: Path, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new ScenarioError(scenario.file, [{ line: scenario.lineOf(...path), message: (error as Error).message }]);
  }
}

function faultIn(path: Path, check: () => unknown): Fault[] {
  try {
    check();
    return [];
  } catch (error) {
    return [{ path, message: (error as Error).message }];
  }
}

/** `expect-pins` mixes pins with a fixed key, and a schema cannot check the names of only the former. */
function strayPinKeys({ steps }: { steps?: unknown }): Fault[] {
  return (Array.isArray(steps) ? steps : []).flatMap((step: Step | null, index) => {
    const pins = step?.['expect-pins'];
    const keys = typeof pins === 'object' && pins !== null && !Array.isArray(pins) ? Object.keys(pins) : [];
    return keys
      .filter((key) => key !== 'within' && !isPinKey(key))
      .map((key) => ({
        path: ['steps', index, 'expect-pins', key],
        message: /^P.?\d/i.test(key) ? `Expected a pin such as P1.0, not ${quote(key)}.` : unknownKey(key, ['within']),
      }));
  });
}
