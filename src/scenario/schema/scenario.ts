import * as v from 'valibot';
import { partSchema } from '../../bench/catalog.ts';
import { flag, quantity, text } from '../../bench/values.ts';
import { stepSchema, supplyVoltage, temperature } from './steps.ts';

export const VERSION = 1;

/** A key with nothing after it is an empty list. */
function list<Item extends v.GenericSchema>(item: Item) {
  return v.nullish(v.array(item), () => []);
}

export const scenarioSchema = v.strictObject({
  version: v.literal(VERSION, ({ input }) =>
    typeof input === 'string' ? 'Expected a number, without quotes.' : `This release reads version ${VERSION} only.`,
  ),
  title: v.optional(text),
  description: v.optional(text),
  firmware: v.optional(text),
  chip: v.optional(v.string('Expected a part number such as CY8C28445.')),
  vdd: v.optional(supplyVoltage),
  battery: v.optional(supplyVoltage),
  temperature: v.optional(temperature),
  ilo: v.optional(quantity('frequency', 1e3, 1e6)),
  crystal: v.optional(flag),
  probes: list(text),
  parts: list(partSchema),
  steps: list(stepSchema),
});
