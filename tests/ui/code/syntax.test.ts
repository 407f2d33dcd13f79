import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openComments, tokenize } from '../../../src/ui/code/syntax.ts';

const kinds = (line, language, inComment?) =>
  tokenize(line, language, inComment)
    .filter(({ kind }) => kind !== 'plain')
    .map(({ kind, text }) => `${kind} ${text}`);

test('assembly', () => {
  expect(kinds(".again: cmp [count], ';' ; why", 'assembly')).toEqual([
    'label .again:',
    'keyword cmp',
    'name count',
    "string ';'",
    'comment ; why',
  ]);
  expect(kinds('MOV reg[prt0dr], 0FFh', 'assembly')).toEqual([
    'keyword MOV',
    'register reg',
    'register prt0dr',
    'number 0FFh',
  ]);
});

test('C, with comments over several lines', () => {
  expect(kinds('end */ if (s == "/*") // 1', 'c', true)).toEqual([
    'comment end */',
    'keyword if',
    'name s',
    'string "/*"',
    'comment // 1',
  ]);
  const lines = ['s = "/*";', '// /*', 'a; /* b', 'c', '*/ d /* e', 'f */', 'g'];
  expect(openComments(lines, 'c')).toEqual([false, false, false, true, true, true, false]);
});

test('no character is lost, whatever the line', () => {
  const text = fc.string({ unit: fc.constantFrom(...'/*"\'\\;:#a1 .\t€') });
  fc.assert(
    fc.property(text, fc.constantFrom('c', 'assembly'), fc.boolean(), (line, language, inComment) => {
      expect(
        tokenize(line, language, inComment)
          .map((token) => token.text)
          .join(''),
      ).toBe(line);
    }),
    { seed: 1 },
  );
});
