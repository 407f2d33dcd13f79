import type * as v from 'valibot';
import type { Path } from '../document.ts';
import { nearest } from '../nearest.ts';

type Issue = v.BaseIssue<unknown>;

const MOST_ISSUES = 30;

/** What is wrong, and where. */
export interface Fault {
  path: Path;
  message: string;
}

/** The fields by which valibot's schemas hold one another. */
interface Shape {
  entries?: Record<string, Shape>;
  wrapped?: Shape;
  item?: Shape;
  value?: Shape;
  options?: Shape[];
  key?: unknown;
  literal?: unknown;
}

/** Puts the issues of a failed check in a user's words. */
export function faultsOf(schema: v.GenericSchema, value: unknown, issues: readonly Issue[]): Fault[] {
  // One fault for each place is enough, and a wrong key says more than the value under it.
  const isOfKey = (issue: Issue): number => Number(issue.path?.at(-1)?.origin === 'key');
  const faults = new Map<string, Fault & { meant?: string }>();
  for (const issue of issues.slice(0, MOST_ISSUES).sort((a, b) => isOfKey(b) - isOfKey(a))) {
    for (const fault of explain(issue, [], schema as Shape, value))
      if (!faults.has(placeOf(fault.path))) faults.set(placeOf(fault.path), fault);
  }
  // A key that is missing because it is mistyped is one mistake.
  for (const { meant } of faults.values()) if (meant !== undefined) faults.delete(meant);
  return [...faults.values()];
}

function placeOf(path: Path): string {
  return JSON.stringify(path);
}

export function unknownKey(key: string, known: readonly string[]): string {
  return `There is no key ${quote(key)} here. The nearest valid key is "${nearest(key, known)}".`;
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

function explain(issue: Issue, base: Path, schema: Shape, top: unknown): (Fault & { meant?: string })[] {
  const path = [...base, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  const last = issue.path?.at(-1);
  const key = String(path.at(-1));
  const parent = path.slice(0, -1);
  const inner = issue.type === 'union' ? innerIssues(issue) : [];
  if (inner.length > 0) return inner.flatMap((each) => explain(each, path, schema, top));

  if (issue.type === 'strict_object' && last?.origin === 'key') {
    if (issue.expected !== 'never') return [{ path, message: `The key "${key}" is missing.` }];
    const known = Object.keys(shapeAt(schema, top, parent)?.entries ?? {});
    return [{ path, message: unknownKey(key, known), meant: placeOf([...parent, nearest(key, known) ?? '']) }];
  }
  if (issue.type === 'variant' && last?.type === 'object' && key === 'type')
    return [explainType(issue, path, shapeAt(schema, top, parent))];
  const name = path.findLast((step) => typeof step === 'string');
  const label = name === undefined || last?.origin === 'key' ? '' : `${name.slice(0, 60)}: `;
  return [{ path, message: label + plainMessage(issue) }];
}

/** Of the forms that a value may take, what is wrong inside the one that it evidently has. */
function innerIssues(union: Issue): Issue[] {
  return (union.issues ?? []).filter(
    (issue) => issue.path || (issue.type === 'union' && innerIssues(issue).length > 0),
  );
}

function explainType({ input, path: steps }: Issue, path: Path, variant: Shape | undefined): Fault {
  const types = variant?.options?.map(({ entries }) => String(entries?.type.literal)) ?? [];
  if (input !== undefined) {
    const type = typeof input === 'string' ? input : '';
    return { path, message: `There is no part of type ${quote(type)}. The nearest is "${nearest(type, types)}".` };
  }
  const known = variant?.options?.flatMap(({ entries }) => Object.keys(entries ?? {})) ?? [];
  const stray = Object.keys(steps!.at(-1)!.input as object).find((key) => !known.includes(key));
  if (stray === undefined) return { path, message: 'The key "type" is missing.' };
  return { path: [...path.slice(0, -1), stray], message: unknownKey(stray, known) };
}

function plainMessage({ type, message, input }: Issue): string {
  if (input === null) return 'The value is missing.';
  if (type === 'variant') return 'Expected a part, such as { id: lcd, type: lcd, port: 2 }.';
  if (!message.startsWith('Invalid type')) return message;
  return type === 'array' ? 'Expected a list.' : 'Expected keys with their values, as in { key: value }.';
}

/** The schema of the object at the end of the path. */
function shapeAt(schema: Shape | undefined, value: unknown, path: Path): Shape | undefined {
  if (!schema) return undefined;
  if (schema.wrapped) return shapeAt(schema.wrapped, value, path);
  const fields = value as Record<string | number, unknown>;
  if (schema.options) {
    const fits = ({ entries }: Shape): unknown => entries && (!schema.key || entries.type.literal === fields.type);
    const option = schema.options.find(fits);
    return option ? shapeAt(option, value, path) : schema;
  }
  if (path.length === 0) return schema;
  return shapeAt(schema.entries?.[path[0]] ?? schema.item ?? schema.value, fields[path[0]], path.slice(1));
}
