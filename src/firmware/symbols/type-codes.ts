import { arrayType, integerType, type DataType } from '../debug-info.ts';

const FLOAT: DataType = { kind: 'float', name: 'float', size: 4 };
const POINTER_BYTES = 2;
const MAX_CODE_LENGTH = 200;

const SCALARS = new Map<string, DataType>([
  ['C', integerType(1, true)],
  ['c', integerType(1, false)],
  ['S', integerType(2, true)],
  ['s', integerType(2, false)],
  ['I', integerType(2, true)],
  ['i', integerType(2, false)],
  ['L', integerType(4, true)],
  ['l', integerType(4, false)],
  ['F', FLOAT],
  ['D', FLOAT],
]);

/** Whether an object of this type lives in flash: `k` marks a constant. */
export function isConstant(code: string): boolean {
  return /^(A\[[\d:]*\])?k/.test(code);
}

/** Decodes a type of ImageCraft's .dbg, such as `pkc` or `A[8:2:2]ki`. Undefined for void, a function or the unknown. */
export function parseType(code: string, structs: ReadonlyMap<string, DataType>): DataType | undefined {
  if (code.length > MAX_CODE_LENGTH) return undefined;
  if (code.startsWith('k')) return parseType(code.slice(1), structs);
  if (code.startsWith('p')) return pointerTo(code.slice(1), structs);
  const array = /^A\[(\d{1,5})((?::\d{1,5})+)\](.*)/.exec(code);
  if (array) {
    const element = parseType(array[3], structs);
    const type = element && array[2].slice(1).split(':').map(Number).reduceRight(arrayType, element);
    return type?.size === Number(array[1]) ? type : undefined;
  }
  return structs.get(/^S\[(.*)\]$/.exec(code)?.[1] ?? '') ?? SCALARS.get(code);
}

function pointerTo(code: string, structs: ReadonlyMap<string, DataType>): DataType {
  // A struct that is not complete yet has no type here, which also keeps the data free of cycles.
  const target = parseType(code, structs);
  const isFunction = code.startsWith('f');
  const targetName =
    target?.name ?? code.replace(/^k?S\[(.*)\]$|.*/, (_, struct?: string) => (struct ? `struct ${struct}` : 'void'));
  const name = isFunction ? 'function *' : `${isConstant(code) ? 'const ' : ''}${targetName} *`;
  return {
    kind: 'pointer',
    name,
    size: POINTER_BYTES,
    space: isFunction || isConstant(code) ? 'flash' : 'ram',
    ...(target && { target }),
  };
}
