import * as v from 'valibot';
import { kindOf, type PartConfig, type PartType } from '../../bench/catalog.ts';
import type { Key } from '../../bench/part.ts';
import { hex } from '../../sim/format.ts';

/** A part's keys as the form's controls hold them. An empty text is a key left out. */
export type Draft = Record<string, string | boolean>;

export const isOptional = ({ schema }: Key): boolean => schema.type === 'optional';

function show(value: unknown, { control }: Key): string | boolean {
  if (value === undefined) return '';
  if (control === 'address') return `0x${hex(value as number)}`;
  if (control === 'pins') return (value as string[]).join(' ');
  if (control !== 'contents') return control === 'flag' ? (value as boolean) : `${value as string | number}`;
  return Object.entries(value as Record<string, string>)
    .map(([address, bytes]) => `${hex(Number(address))}: ${bytes}`)
    .join('\n');
}

function readContents(text: string): Record<string, string> {
  const lines = text.split('\n').filter((line) => line.trim());
  const entries = lines.map((line) => {
    const match = /^\s*(?:0x)?([\da-f]+)h?\s*:(.*)$/i.exec(line);
    if (!match) throw new Error(`contents: Expected a hex address and bytes, such as "05: 01 94", not "${line}".`);
    return [`0x${match[1]}`, match[2].trim()] as const;
  });
  return Object.fromEntries(entries);
}

/** What is not a number stays as it was typed, for the part's own check to name. */
function read(text: string, { control }: Key): unknown {
  if (control === 'pins') return text.split(/[\s,;]+/).filter(Boolean);
  if (control === 'contents') return readContents(text);
  if (typeof control === 'object') return control.find((option) => String(option) === text);
  if (control !== 'number' && control !== 'port' && control !== 'address') return text;
  const number = Number(text.replace(/^([\da-f]+)h$/i, '0x$1'));
  return Number.isNaN(number) ? text : number;
}

export function draftOf(config: PartConfig): Draft {
  const values: Record<string, unknown> = config;
  const keys = Object.entries(kindOf(config.type).keys);
  return { id: config.id, ...Object.fromEntries(keys.map(([name, key]) => [name, show(values[name], key)])) };
}

/** Each key at its default. The pins that must be given are taken from the front of `pins`; a list's example is its length. */
export function newDraft(type: PartType, id: string, pins: readonly string[]): Draft {
  const left = [...pins];
  const start = (key: Key): unknown => {
    if (key.control === 'pin' && !isOptional(key)) return left.shift();
    if (key.control === 'pins' && !isOptional(key)) return left.splice(0, Number(key.example));
    return key.example ?? v.getDefault(key.schema);
  };
  const entries = Object.entries(kindOf(type).keys).map(([name, key]) => [name, start(key)]);
  return draftOf({ id, type, ...Object.fromEntries(entries) });
}

export function configOf(type: PartType, draft: Draft): PartConfig {
  const entries = Object.entries(kindOf(type).keys).flatMap(([name, key]) => {
    const value = draft[name];
    if (typeof value === 'boolean') return [[name, value]];
    return value.trim() === '' ? [] : [[name, read(value.trim(), key)]];
  });
  return { id: String(draft.id).trim(), type, ...Object.fromEntries(entries) };
}
