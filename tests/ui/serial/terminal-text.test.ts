import { expect, test } from 'vitest';
import { SENT } from '../../../src/bench/parts/serial.ts';
import { TerminalText } from '../../../src/ui/serial/terminal-text.ts';

const from = (text) => [...Buffer.from(text, 'latin1')];
const to = (text) => from(text).map((byte) => byte | SENT);

/** Byte by byte, which is the hardest way. */
function shown(entries, options = {}) {
  const text = new TerminalText({ echo: false, hex: false, ...options });
  return entries.map((entry) => text.add([entry])).join('');
}

test('joins a character that comes in pieces, and gets over a broken one', () => {
  expect(shown(from('\xe2\x82\xac \xe2\x82ok\xff!'))).toBe('€ \uFFFDok\uFFFD!');
});

test('lets colours through, but no escape that would swallow what follows', () => {
  expect(shown(from('\x1b[1mA\x1b]B\x1bPC\xc2\x9dD'))).toBe('\x1b[1mA\uFFFD]B\uFFFDPC\uFFFDD');
});

test('echoes what was sent only when asked to, with one new line for CR LF', () => {
  const entries = [...to('a\r\n'), ...from('b')];
  expect(shown(entries)).toBe('b');
  expect(shown(entries, { echo: true }).replaceAll('\x1b[36m', '').replaceAll('\x1b[39m', '')).toBe('a\r\nb');
});

test('the hex view has sixteen bytes a line', () => {
  const lines = shown(from('0123456789abcdef\x1b'), { hex: true }).split('\r\n');
  expect(lines.map((line) => line.slice(0, 2))).toEqual(['30', '1B']);
});
