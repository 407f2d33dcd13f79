import { Document, isCollection, visit } from 'yaml';
import type { PartConfig } from '../bench/catalog.ts';
import { readTicks, writeBytes } from '../bench/values.ts';
import { findPart, type PartSpec } from '../chip/catalog/parts.ts';
import { registersOf } from '../chip/catalog/registers.ts';
import type { Input } from '../lab/machine.ts';
import { hex } from '../sim/format.ts';
import { toSeconds, toTicks } from '../sim/time.ts';
import type { Conditions } from './read.ts';
import { VERSION } from './schema/scenario.ts';
import { RESET_SECONDS, type Step } from './schema/steps.ts';

/** A larger recording is named, and its file must lie beside the scenario. */
const MOST_INLINE_SAMPLES = 200_000;
const HEX_KEYS = ['address', 'ram', 'flash', 'pc'];
/** These take time, as does any action with `for`, and the next input need not wait for their end. */
const LASTING_ACTIONS = ['send', 'i2c', 'spi', 'turn'];

export interface Session {
  title?: string;
  description?: string;
  firmware?: string;
  chip: string;
  /** As they were at power-on. */
  conditions?: Conditions;
  probes?: readonly string[];
  /** On the bench at power-on. Parts added by the first inputs, at time 0, join them. */
  parts?: readonly PartConfig[];
  /** In order of time, which is in ticks. */
  inputs?: readonly { time: number; input: Input }[];
  /** The tick at which the scenario ends, if that is after its last input. */
  until?: number;
  /** Expectations to check at the end. */
  closing?: readonly Step[];
}

/** A scenario that gives the machine the same inputs at the same ticks, but for those during a reset's pulse, which follow it. */
export function writeScenario(session: Session): string {
  const { title, description, firmware, chip, conditions = {}, probes = [], inputs = [], until = 0 } = session;
  const spec = findPart(chip);
  const parts = [...(session.parts ?? [])];
  const steps: Step[] = [];
  let now = 0;
  const waitUntil = (time: number): void => {
    if (time > now) steps.push({ wait: timeText(time - now) });
    now = Math.max(now, time);
  };
  for (const { time, input } of inputs) {
    waitUntil(time);
    if (input.type === 'add-part' && steps.length === 0) parts.push(input.part);
    else steps.push(stepOf(input, spec));
    if (input.type === 'reset') now += toTicks(RESET_SECONDS);
  }
  waitUntil(until);
  steps.push(...(session.closing ?? []));

  const { supply, battery, temperature, iloHertz, crystal } = conditions;
  return print({
    version: VERSION,
    title,
    description,
    firmware,
    chip,
    [battery ? 'battery' : 'vdd']: supply === undefined && !battery ? undefined : `${supply ?? 5}V`,
    temperature,
    ilo: iloHertz === undefined ? undefined : `${iloHertz}Hz`,
    crystal,
    probes: probes.length > 0 ? probes.map(plainPins) : undefined,
    parts: parts.length > 0 ? parts.map(partText) : undefined,
    steps,
  });
}

function stepOf(input: Input, part: PartSpec): Step {
  switch (input.type) {
    case 'drive':
      return { drive: { [plainPins(input.pin)]: input.drive } };
    case 'add-part':
      return { 'add-part': partText(input.part) };
    case 'change-part':
      return { 'change-part': { part: input.id, to: partText(input.part) } };
    case 'remove-part':
      return { 'remove-part': input.id };
    case 'act': {
      const { type, ...keys } = input.action;
      const lasts = LASTING_ACTIONS.includes(type) || 'for' in keys;
      return { [type]: { part: input.id, ...keys, wait: lasts ? false : undefined } };
    }
    case 'reset':
      return { reset: input.kind };
    case 'supply':
      return { [input.battery ? 'battery' : 'vdd']: `${input.volts}V` };
    case 'temperature':
      return { temperature: input.celsius };
    case 'register': {
      const name = registersOf(part).find(({ id }) => id === input.id)?.name ?? `0x${hex(input.id, 3)}`;
      return { 'set-registers': { [name]: input.value } };
    }
    case 'cpu':
      return { 'set-cpu': { [input.register]: input.value } };
    case 'ram':
    case 'flash':
      return { 'set-memory': { [input.type]: input.address, bytes: writeBytes([input.value]) } };
  }
}

/** The shortest way to write a time that is read back as the very same tick. */
function timeText(ticks: number): string {
  const seconds = toSeconds(ticks);
  const [unit, scale] = seconds >= 1 ? ['s', 1] : seconds >= 1e-3 ? ['ms', 1e3] : ['us', 1e6];
  const texts = Array.from({ length: 17 }, (_, index) => `${Number((seconds * scale).toPrecision(index + 1))}${unit}`);
  return texts.find((text) => readTicks(text) === ticks) ?? texts.at(-1)!;
}

/** P1[0] would need quotes. */
function plainPins(text: string): string {
  return text.replace(/^(P\d)\[(\d)\]/, '$1.$2');
}

function partText({ id, type, ...keys }: PartConfig): PartConfig {
  const entries = Object.entries(keys).flatMap(([key, value]: [string, unknown]) => {
    if (typeof value !== 'string') return [[key, Array.isArray(value) ? value.map(plainPins) : value]];
    if (key === 'samples' && value.length > MOST_INLINE_SAMPLES) return [];
    return [[key, key === 'file' ? value : plainPins(value)]];
  });
  return { id, type, ...Object.fromEntries(entries) };
}

/** One line for each part and step. */
function print(scenario: object): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Pair(_, { key, value }, ancestors) {
      const name = String(key);
      const isTop = ancestors.length === 2;
      if (isCollection(value)) value.flow = !isTop || name === 'probes' || value.items.length === 0;
      if (isTop && name === 'parts' && isCollection(value))
        for (const item of value.items) if (isCollection(item)) item.flow = true;
    },
    Scalar(role, node, ancestors) {
      if (role !== 'value') return;
      const name = String((ancestors.at(-1) as { key?: unknown }).key);
      if (typeof node.value === 'number' && HEX_KEYS.includes(name)) node.format = 'HEX';
      if (typeof node.value === 'string' && /^(text|bytes|write)$/.test(name)) node.type = 'QUOTE_DOUBLE';
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedMinMultiLineLength: Infinity });
}
