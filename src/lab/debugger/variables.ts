import type { AddressSpace, DataType, DebugInfo, GlobalVariable } from '../../firmware/debug-info.ts';
import { hex } from '../../sim/format.ts';
import type { StackFrame } from './call-stack.ts';
import type { SourceMap } from './source-map.ts';

export type Memory = Record<AddressSpace, Uint8Array>;

/** A global, a local, or a part of one. */
export type Variable = GlobalVariable;

/** An array's summary shows this many items. */
const SUMMARY_ITEMS = 8;

export function localsOf({ address, base }: StackFrame, map: SourceMap): Variable[] {
  if (base === undefined) return [];
  const inScope = map.functionAt(address)?.locals.filter(({ start, end }) => start <= address && address < end) ?? [];
  return inScope.map(({ name, type, offset }) => ({
    name,
    type,
    space: 'ram',
    address: (base & ~0xff) | ((base + offset) & 0xff),
  }));
}

/** The global that a byte belongs to. */
export function globalAt({ globals }: DebugInfo, space: AddressSpace, address: number): Variable | undefined {
  return globals.find(
    (global) => global.space === space && global.address <= address && address < global.address + global.type.size,
  );
}

export function bytesOf({ space, address, type }: Variable, memory: Memory): Uint8Array {
  return memory[space].subarray(address, address + type.size);
}

/** An array's items, a structure's fields, or what a pointer points at; each named as C would. */
export function partsOf(variable: Variable, memory: Memory): Variable[] {
  const { name, space, address, type } = variable;
  const whole = name.startsWith('*') ? `(${name})` : name;
  switch (type.kind) {
    case 'array':
      return Array.from({ length: Math.min(type.length, memory[space].length) }, (_, i) => ({
        name: `${whole}[${i}]`,
        space,
        address: address + i * type.element.size,
        type: type.element,
      }));
    case 'struct':
      return type.fields.map((field) => ({
        name: `${whole}.${field.name}`,
        space,
        address: address + field.offset,
        type: field.type,
      }));
    case 'pointer':
      return type.target
        ? [{ name: `*${name}`, space: type.space, address: unsigned(bytesOf(variable, memory)), type: type.target }]
        : [];
    default:
      return [];
  }
}

export function hasParts({ type }: Variable): boolean {
  return type.kind === 'array' || type.kind === 'struct' || (type.kind === 'pointer' && type.target !== undefined);
}

function unsigned(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0);
}

function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte < 0x7f;
}

/** The text in an array of characters, if that is what it seems to hold. */
function textIn(bytes: Uint8Array): string | undefined {
  const text = bytes.subarray(0, bytes.includes(0) ? bytes.indexOf(0) : bytes.length);
  const isText =
    text.length > 1 && text.every((byte) => isPrintable(byte) || '\r\n\t'.includes(String.fromCharCode(byte)));
  return isText ? JSON.stringify(String.fromCharCode(...text)) : undefined;
}

export function formatValue(type: DataType, bytes: Uint8Array, inHex = false): string {
  if (bytes.length < type.size) return 'outside memory';
  const part = (of: DataType, offset: number): string =>
    formatValue(of, bytes.subarray(offset, offset + of.size), inHex);
  const list = (items: string[], total: number): string => `{${items.join(', ')}${total > items.length ? ', …' : ''}}`;
  switch (type.kind) {
    case 'array': {
      const { element, length } = type;
      const text = element.size === 1 && !inHex ? textIn(bytes) : undefined;
      return (
        text ??
        list(
          Array.from({ length: Math.min(length, SUMMARY_ITEMS) }, (_, i) => part(element, i * element.size)),
          length,
        )
      );
    }
    case 'struct':
      return list(
        type.fields.slice(0, SUMMARY_ITEMS).map((field) => part(field.type, field.offset)),
        type.fields.length,
      );
    case 'float': {
      // A shorter float has lost the end of its fraction.
      const whole = new Uint8Array(4);
      whole.set(bytes.subarray(0, whole.length));
      return String(Number(new DataView(whole.buffer).getFloat32(0).toPrecision(7)));
    }
    default: {
      const value = unsigned(bytes);
      if (inHex || type.kind === 'pointer') return `0x${hex(value, 2 * type.size)}`;
      return String(type.signed && bytes[0] >= 0x80 ? value - 256 ** type.size : value);
    }
  }
}

/** A whole number as C or the assembler would write it: `-5`, `0x1F`, `1Fh`, `0b101` or `'a'`. NaN for anything else. */
export function parseInteger(text: string): number {
  const character = /^'(.)'$/.exec(text.trim());
  if (character) return character[1].charCodeAt(0);
  const match = /^([-+]?)(\d+|0x[\da-f]+|0b[01]+|[\da-f]+h)$/i.exec(text.trim());
  return match ? Number(`${match[1]}1`) * Number(match[2].replace(/^(.*)h$/i, '0x$1')) : NaN;
}

/** The bytes that give a number or pointer that value. Throws an error that says what is wrong with the text. */
export function parseValue(type: DataType, text: string): number[] {
  if (type.kind === 'float') {
    if (text.trim() === '' || Number.isNaN(Number(text))) throw new Error(`"${text}" is not a number.`);
    const view = new DataView(new ArrayBuffer(4));
    view.setFloat32(0, Number(text));
    return [...new Uint8Array(view.buffer, 0, Math.min(type.size, 4))];
  }
  const value = parseInteger(text);
  if (Number.isNaN(value)) throw new Error(`"${text}" is not a whole number. Write it like 25, 0x19 or 'a'.`);
  const range = 256 ** type.size;
  if (value < -range / 2 || value >= range) throw new Error(`${text.trim()} does not fit in ${type.name}.`);
  return Array.from({ length: type.size }, (_, i) => Math.floor((value + range) / 256 ** (type.size - 1 - i)) % 256);
}
