/** RAM addresses carry the page in their high byte. */
export type AddressSpace = 'flash' | 'ram';

export interface DebugSymbol {
  /** As in the source: a C name has lost the underscore that the compiler puts before it. */
  name: string;
  space: AddressSpace;
  address: number;
}

export interface SourceFile {
  /** With forward slashes. */
  path: string;
  /** Absent when the line table names a file that was not among those opened. */
  text?: string;
}

/** The code from `address` up to, but not including, `end` comes from one source line. */
export interface LineEntry {
  address: number;
  end: number;
  /** Index into `files`. */
  file: number;
  /** From 1. */
  line: number;
}

export interface StructField {
  name: string;
  offset: number;
  type: DataType;
}

/** `name` is the type as C would spell it and `size` is in bytes. Values are stored high byte first. */
export type DataType = { name: string; size: number } & (
  | { kind: 'integer'; signed: boolean }
  | { kind: 'float' }
  | { kind: 'pointer'; space: AddressSpace; target?: DataType }
  | { kind: 'array'; element: DataType; length: number }
  | { kind: 'struct'; fields: StructField[] }
);

export interface GlobalVariable extends DebugSymbol {
  type: DataType;
}

/** It lives in the stack page at X + offset while the program counter is from `start` up to `end`. */
export interface LocalVariable {
  name: string;
  /** Negative for parameters. */
  offset: number;
  type: DataType;
  start: number;
  end: number;
}

export interface FunctionInfo {
  name: string;
  start: number;
  /** One past its last byte. */
  end: number;
  locals: LocalVariable[];
}

/** What is known about an image besides its bytes. Plain data; every list but `files` is in order of address. */
export interface DebugInfo {
  /** Where several share an address, the best name comes first. */
  symbols: DebugSymbol[];
  files: SourceFile[];
  /** Entries never overlap. */
  lines: LineEntry[];
  functions: FunctionInfo[];
  globals: GlobalVariable[];
}

export function integerType(size: 1 | 2 | 4, signed: boolean): DataType {
  const name = { 1: 'char', 2: 'int', 4: 'long' }[size];
  return { kind: 'integer', name: signed ? name : `unsigned ${name}`, size, signed };
}

export function arrayType(element: DataType, length: number): DataType {
  // The new dimension goes before those that the element already has.
  const name = element.name.replace(/(\[|$)/, `[${length}]$1`);
  return { kind: 'array', name, size: element.size * length, element, length };
}

/** The likeliest type of a variable of which only the size is known. */
export function typeOfSize(size: number): DataType {
  return size === 1 || size === 2 ? integerType(size, false) : arrayType(integerType(1, false), size);
}

export function byAddress(a: { address: number }, b: { address: number }): number {
  return a.address - b.address;
}
