import * as v from 'valibot';
import { checkPart, type PartConfig } from '../bench/catalog.ts';
import { readHertz, readVolts } from '../bench/values.ts';
import { findPart } from '../chip/catalog/parts.ts';
import type { ChipOptions } from '../chip/chip.ts';
import { ScenarioError, YamlDocument, type Path } from './document.ts';
import { faultsOf, type Fault } from './schema/problems.ts';
import { scenarioSchema } from './schema/scenario.ts';
import { stepSchema, type Step } from './schema/steps.ts';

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
    const problems = faults.map(({ path, message }) => ({ line: document.lineOf(path), message }));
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
  if (!result.success) throw refuse(faultsOf(scenarioSchema, value, result.issues));

  const { title, description, firmware, chip, vdd, battery, temperature, ilo, crystal, probes, steps } = result.output;
  const parts = result.output.parts as PartConfig[];
  const faults = [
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

/** Checks a step that is in no file. */
export function readStep(step: unknown): Step {
  const result = v.safeParse(stepSchema, step);
  if (!result.success) throw new Error(faultsOf(stepSchema, step, result.issues)[0].message);
  return result.output;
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
