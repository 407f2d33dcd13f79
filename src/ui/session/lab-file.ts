import * as v from 'valibot';
import { findPart } from '../../chip/catalog/parts.ts';
import { fitImage, LARGEST_FLASH } from '../../firmware/image.ts';
import type { LoadedFirmware } from '../lab/store.ts';
import { fromBase64, toBase64 } from './base64.ts';
import { debugInfoSchema } from './debug-info-schema.ts';
import { SECTIONS, type SectionStates } from './sections.ts';
import type { Memory, Oscillators } from './state.ts';

/** A whole lab, as it is saved, stored and shared. */
export interface SavedLab {
  firmware: LoadedFirmware;
  chip: string;
  oscillators: Oscillators;
  /** The flash as it is now, where that is not the image. */
  written?: Memory;
  layout?: unknown;
  sections: SectionStates;
}

export const LAB_EXTENSION = '.psoclab';
export const LINK_PREFIX = '#lab=';
export const MOST_LAB_BYTES = 64 * 1024 * 1024;

const FORMAT = 'psoc-lab';
const VERSION = 1;

const text = v.string();
const texts = v.array(text);
const bytes = v.pipe(v.string(), v.maxLength(4 * LARGEST_FLASH), v.base64(), v.transform(fromBase64));
const memory = { flash: bytes, protection: v.optional(bytes) };

const headerSchema = v.object({ format: v.literal(FORMAT), version: v.pipe(v.number(), v.integer(), v.minValue(1)) });
const labSchema = v.object({
  firmware: v.object({
    name: text,
    image: v.object({ ...memory, format: v.picklist(['hex', 'rom', 'bin', 'asm']), warnings: texts }),
    debug: v.optional(debugInfoSchema),
    suggestedChip: text,
    evidence: texts,
    about: v.optional(text),
  }),
  chip: text,
  oscillators: v.object({
    iloHertz: v.optional(v.pipe(v.number(), v.minValue(1), v.maxValue(1e6))),
    crystal: v.optional(v.boolean()),
  }),
  written: v.optional(v.object(memory)),
  layout: v.optional(v.unknown()),
  sections: v.object(Object.fromEntries(Object.entries(SECTIONS).map(([key, { schema }]) => [key, schema]))),
});

/** The lab as JSON data. */
export function encodeLab({ firmware, written, ...rest }: SavedLab) {
  const { image } = firmware;
  return {
    format: FORMAT,
    version: VERSION,
    ...rest,
    written: written && encodeMemory(written),
    firmware: { ...firmware, image: { format: image.format, warnings: image.warnings, ...encodeMemory(image) } },
  };
}

function encodeMemory({ flash, protection }: Memory) {
  return { flash: toBase64(flash), protection: protection && toBase64(protection) };
}

/** Checks data of any origin, and throws an error that names the fault. */
export function decodeLab(data: unknown): SavedLab {
  const header = v.safeParse(headerSchema, data);
  if (!header.success) throw new Error('It is not a saved lab.');
  if (header.output.version > VERSION)
    throw new Error(`A later psoc-lab saved it, as version ${header.output.version}. This one reads up to ${VERSION}.`);
  const result = v.safeParse(labSchema, data, { abortEarly: true });
  if (!result.success) {
    const [issue] = result.issues;
    throw new Error(`It is damaged at ${v.getDotPath(issue)}. ${issue.message.slice(0, 200)}`);
  }
  const lab = result.output;
  fitImage({ ...lab.firmware.image, ...lab.written }, findPart(lab.chip));
  return lab;
}

export function parseLab(json: string): SavedLab {
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch {
    throw new Error('It is cut off or damaged: it is not whole JSON.');
  }
  return decodeLab(data);
}

export function looksLikeLab(name: string, start: string): boolean {
  return name.toLowerCase().endsWith(LAB_EXTENSION) || /^\s*\{\s*"format"\s*:\s*"psoc-lab"/.test(start);
}
