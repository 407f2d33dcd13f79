import { expect, test } from 'vitest';
import { assemble } from '../../../src/firmware/assembler/assemble.ts';
import { carryBreakpoint } from '../../../src/lab/debugger/carry-breakpoint.ts';

const build = (...lines) => assemble(lines.join('\n')).debug;
const line = (number) => ({ kind: 'line', file: 'main.asm', line: number });

test('a breakpoint follows its line, even among lines that read the same', () => {
  const before = build('inc A', 'nop', 'inc X', 'nop', 'halt');
  const after = build('nop', 'dec A', 'inc A', 'nop', 'inc X', 'nop', 'halt');
  expect([2, 4].map((number) => carryBreakpoint(line(number), before, after))).toEqual([line(4), line(6)]);
  expect(carryBreakpoint({ kind: 'address', address: 2 }, before, after)).toEqual(line(5));
});

test('one on a line that was rewritten stays there', () => {
  expect(carryBreakpoint(line(2), build('nop', 'inc A'), build('nop', 'dec A'))).toEqual(line(2));
});

test('a watchpoint follows its variable', () => {
  const program = (...variables) => build('halt', 'area bss (RAM)', ...variables);
  const watch = { kind: 'watch', space: 'ram', address: 0, length: 1, on: 'change', name: 'count' };
  const carried = carryBreakpoint(watch, program('count: blk 1'), program('other: blk 3', 'count: blk 2'));
  expect(carried).toEqual({ ...watch, address: 3, length: 2 });
});
