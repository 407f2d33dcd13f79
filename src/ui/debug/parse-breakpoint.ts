import { interruptsOf } from '../../chip/catalog/interrupts.ts';
import type { PartSpec } from '../../chip/catalog/parts.ts';
import { registerNamed, registersOf } from '../../chip/catalog/registers.ts';
import { baseName } from '../../firmware/paths.ts';
import { addressesOfLine, type Breakpoint, type Watchpoint } from '../../lab/debugger/breakpoints.ts';
import type { SourceMap } from '../../lab/debugger/source-map.ts';
import { parseInteger } from '../../lab/debugger/variables.ts';
import { hex } from '../../sim/format.ts';

/** What a name can stand for. */
export interface Names {
  part: PartSpec;
  map: SourceMap;
  signals: readonly string[];
}

interface Condition {
  label: string;
  placeholder: string;
  suggestions(names: Names): readonly string[];
  /** Throws an error that says what is wrong. */
  parse(text: string, names: Names): Breakpoint;
}

/** Addresses are hexadecimal, with or without a mark that says so. NaN for anything else. */
export function parseAddress(text: string): number {
  return parseInteger(/^[\da-f]+$/i.test(text) ? `0x${text}` : text);
}

function addressWithin(text: string, size: number, memory: string, alternatives: string): number {
  const address = parseAddress(text);
  if (Number.isNaN(address)) throw new Error(`"${text}" is not ${alternatives} or a hexadecimal address.`);
  if (address < 0 || address >= size) throw new Error(`This chip's ${memory} ends at ${hex(size - 1)}h.`);
  return address;
}

const code: Condition = {
  label: 'At',
  placeholder: 'main.c:12 or 01A0',
  suggestions: ({ map }) => map.info.functions.map(({ name }) => name),
  parse(text, { part, map: { info } }) {
    const [, name, line] = /^(.+):(\d+)$/.exec(text) ?? [];
    if (name) {
      const file = info.files.find(({ path }) =>
        [path, baseName(path)].some((it) => it.toLowerCase() === name.toLowerCase()),
      )?.path;
      if (!file) throw new Error(`There is no source file "${name}".`);
      if (addressesOfLine(info, file, Number(line)).length === 0)
        throw new Error(`Line ${line} of ${name} has no code.`);
      return { kind: 'line', file, line: Number(line) };
    }
    const symbol = info.symbols.find((it) => it.name === text && it.space === 'flash');
    return {
      kind: 'address',
      address: symbol?.address ?? addressWithin(text, part.flashBytes, 'flash', 'a label, a file:line'),
    };
  },
};

const watch = (label: string, on: Watchpoint['on']): Condition => ({
  label,
  placeholder: 'name or address',
  suggestions: ({ part, map }) =>
    [...map.info.globals.filter(({ space }) => space === 'ram'), ...registersOf(part)].map(({ name }) => name),
  parse(text, { part, map }) {
    const global = map.info.globals.find(({ name, space }) => name === text && space === 'ram');
    if (global)
      return {
        kind: 'watch',
        space: 'ram',
        address: global.address,
        length: Math.max(global.type.size, 1),
        on,
        name: text,
      };
    const register = registerNamed(part, text);
    if (register) return { kind: 'watch', space: 'register', address: register.id, length: 1, on, name: register.name };
    return {
      kind: 'watch',
      space: 'ram',
      address: addressWithin(text, 256 * part.ramPages, 'RAM', 'a variable, a register'),
      length: 1,
      on,
    };
  },
});

function among(names: readonly string[], text: string, what: string): string {
  const plain = (name: string) => name.toUpperCase().replace(/^(P\d)\.(\d)$/, '$1[$2]');
  const found = names.find((name) => plain(name) === plain(text));
  if (!found) throw new Error(`This chip has no ${what} "${text}".`);
  return found;
}

const edge = (label: string, which: 'rise' | 'fall' | 'any'): Condition => ({
  label,
  placeholder: 'P1[0] or DBC00.out',
  suggestions: ({ signals }) => signals,
  parse: (text, { signals }) => ({ kind: 'edge', signal: among(signals, text, 'signal'), edge: which }),
});

const interruptNames = ({ part }: Names) => ['any', ...interruptsOf(part).map(({ name }) => name)];

const interrupt: Condition = {
  label: 'Interrupt',
  placeholder: 'any, GPIO or Sleep',
  suggestions: interruptNames,
  parse(text, names) {
    const name = among(interruptNames(names), text, 'interrupt');
    return name === 'any' ? { kind: 'interrupt' } : { kind: 'interrupt', name };
  },
};

/** The kinds of breakpoint that can be typed in. */
export const CONDITIONS: readonly Condition[] = [
  code,
  watch('Change of', 'change'),
  watch('Write to', 'write'),
  watch('Read of', 'read'),
  interrupt,
  edge('Rise of', 'rise'),
  edge('Fall of', 'fall'),
  edge('Edge of', 'any'),
];
