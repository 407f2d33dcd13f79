import { expect, test } from 'vitest';
import { arrayType, integerType } from '../../../src/firmware/debug-info.ts';
import { callStack } from '../../../src/lab/debugger/call-stack.ts';
import { bytesOf, formatValue, localsOf, parseValue, partsOf } from '../../../src/lab/debugger/variables.ts';
import { Session } from '../support.ts';

const CHAR = integerType(1, false);
const INT = integerType(2, true);
const FLOAT = { kind: 'float', name: 'float', size: 4 } as const;
const POINT = {
  kind: 'struct',
  name: 'struct point',
  size: 3,
  fields: [
    { name: 'id', offset: 0, type: CHAR },
    { name: 'x', offset: 1, type: INT },
  ],
};

test.each([
  [CHAR, '200', [200]],
  [INT, '-2', [0xff, 0xfe]],
  [integerType(4, false), '4026531841', [0xf0, 0, 0, 1]],
  [FLOAT, '-1.5', [0xbf, 0xc0, 0, 0]],
  [{ kind: 'pointer', name: 'char *', size: 2, space: 'ram' }, '0x0120', [1, 0x20]],
])('%o is read and written high byte first', (type, text, bytes) => {
  expect(formatValue(type, Uint8Array.from(bytes))).toBe(text);
  expect(parseValue(type, text)).toEqual(bytes);
});

test('numbers may be written as in C or assembly, and bad ones are explained', () => {
  expect(['0x41', '41h', "'A'", '0b1000001', ' 65 '].map((text) => parseValue(CHAR, text)[0])).toEqual([
    65, 65, 65, 65, 65,
  ]);
  expect(() => parseValue(CHAR, '256')).toThrow('does not fit in unsigned char');
  expect(() => parseValue(INT, '1.5')).toThrow('not a whole number');
  expect(() => parseValue(FLOAT, '')).toThrow('not a number');
});

test('arrays and structures are summed up, and text is shown as text', () => {
  expect(formatValue(arrayType(CHAR, 5), Uint8Array.of(72, 105, 10, 0, 200))).toBe('"Hi\\n"');
  expect(formatValue(arrayType(CHAR, 9), new Uint8Array(9))).toBe('{0, 0, 0, 0, 0, 0, 0, 0, …}');
  expect(formatValue(POINT, Uint8Array.of(1, 0xff, 0xff), true)).toBe('{0x01, 0xFFFF}');
  expect(formatValue(INT, Uint8Array.of(1))).toBe('outside memory');
});

test('a pointer opens onto its target, and that onto its fields', () => {
  const memory = { ram: Uint8Array.of(0, 2), flash: Uint8Array.of(0, 0, 9, 1, 0) };
  const type = { kind: 'pointer', name: 'const struct point *', size: 2, space: 'flash', target: POINT };
  const [target] = partsOf({ name: 'p', space: 'ram', address: 0, type }, memory);
  const fields = partsOf(target, memory).map((field) => [field.name, formatValue(field.type, bytesOf(field, memory))]);
  expect(fields).toEqual([
    ['(*p).id', '9'],
    ['(*p).x', '256'],
  ]);
});

test('locals are found in every frame of compiled code', () => {
  const session = new Session(`
        mov A, 0x40
        swap A, SP
        ljmp main
main::  push X
        mov X, SP
        add SP, 1
        mov [X+0], 11
        mov A, 22
        push A
        call child
child:  push X
        mov X, SP
        add SP, 1
        mov [X+0], 33
        mov X, 0
here:   jmp here`).runTo('here');
  const { map } = session.lab.debugger;
  const local = (name, offset) => ({ name, offset, type: CHAR, start: 0, end: 0x100 });
  map.functionAt(session.address('main')).locals.push(local('outer', 0));
  map.functionAt(session.address('child')).locals.push(local('parameter', -4), local('inner', 0));
  const values = callStack(session.lab.chip.cpu, map).map((frame) =>
    localsOf(frame, map).map(({ name, address }) => `${name} = ${session.cpu.ram[address]}`),
  );
  expect(values).toEqual([['parameter = 22', 'inner = 33'], ['outer = 11']]);
});
