import * as v from 'valibot';
import type { DataType, DebugInfo } from '../../firmware/debug-info.ts';

const LARGEST = 0x10000;

const upTo = (most: number) => v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(most));
const address = upTo(LARGEST);
const name = v.string();
const space = v.picklist(['flash', 'ram']);
const offset = v.pipe(v.number(), v.integer());
const sized = { name, size: v.pipe(v.number(), v.integer(), v.minValue(0)) };

const type: v.GenericSchema<DataType> = v.lazy(() => dataType);
const dataType: v.GenericSchema<DataType> = v.variant('kind', [
  v.object({ ...sized, kind: v.literal('integer'), signed: v.boolean() }),
  v.object({ ...sized, kind: v.literal('float') }),
  v.object({ ...sized, kind: v.literal('pointer'), space, target: v.optional(type) }),
  v.object({ ...sized, kind: v.literal('array'), element: type, length: upTo(LARGEST) }),
  v.object({ ...sized, kind: v.literal('struct'), fields: v.array(v.object({ name, offset, type })) }),
]);
const range = { start: address, end: address };

export const debugInfoSchema: v.GenericSchema<DebugInfo> = v.pipe(
  v.object({
    symbols: v.array(v.object({ name, space, address })),
    files: v.array(v.object({ path: name, text: v.optional(v.string()) })),
    lines: v.array(v.object({ address, end: address, file: upTo(LARGEST), line: upTo(Number.MAX_SAFE_INTEGER) })),
    functions: v.array(v.object({ name, ...range, locals: v.array(v.object({ name, offset, type, ...range })) })),
    globals: v.array(v.object({ name, space, address, type })),
  }),
  v.check(({ files, lines }) => lines.every(({ file }) => file < files.length), 'A line is in no file'),
);
