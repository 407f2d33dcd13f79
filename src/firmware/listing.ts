import type { PartSpec } from '../chip/catalog/parts.ts';
import { registerNamed } from '../chip/catalog/registers.ts';
import { BLOCK_BYTES } from '../chip/core/flash.ts';
import { hex } from '../sim/format.ts';
import type { DebugInfo, DebugSymbol } from './debug-info.ts';
import { Disassembler } from './disassembler.ts';
import { protectionLetters } from './protection.ts';

const INDENT = ' '.repeat(8);

/** The whole image as source text, which assembles back to the same bytes. */
export function disassembleImage(
  flash: Uint8Array,
  part: PartSpec,
  debug?: DebugInfo,
  protection?: Uint8Array,
): string {
  const draft = new Disassembler(flash, part, debug).lines();
  const starts = new Set(draft.map(({ address }) => address));
  const known = (debug?.symbols ?? []).filter(({ space, address }) => space === 'ram' || starts.has(address));
  const targets = draft.flatMap(({ target }): DebugSymbol[] =>
    target !== undefined && starts.has(target)
      ? [{ name: `L_${hex(target, 4)}`, space: 'flash', address: target }]
      : [],
  );
  const symbols = usableSymbols([...known, ...targets], part);
  const variables = symbols.filter(({ space }) => space === 'ram');
  const globals = debug?.globals.filter((global) =>
    variables.some(({ name, address }) => name === global.name && address === global.address),
  );

  const text = [`; chip: ${part.name}`, ...protectionLines(part, protection), ''];
  for (const { name, address } of variables) text.push(`${`${name}:`.padEnd(31)} equ 0x${hex(address, 2)}`);
  let expected = -1;
  for (const { address, bytes, isCode, label, mnemonic, operands } of new Disassembler(flash, part, {
    ...debug,
    symbols,
    globals,
  }).lines()) {
    if (address !== expected) text.push('', `${INDENT}org   0x${hex(address, 4)}`);
    if (label) text.push(`${label}:`);
    const note = isCode ? bytes.map((byte) => hex(byte, 2)).join(' ') : printable(bytes);
    text.push(`${`${INDENT}${mnemonic.padEnd(6)}${operands}`.padEnd(61)} ; ${hex(address, 4)}  ${note}`);
    expected = address + bytes.length;
  }
  return `${text.join('\n')}\n`;
}

/** Keeps the symbols that the assembler will take for what they are: each name once, and none that means something else. */
function usableSymbols(symbols: DebugSymbol[], part: PartSpec): DebugSymbol[] {
  const taken = new Set<string>();
  return symbols.filter(({ name, space, address }) => {
    const isPlain =
      /^[A-Za-z_]\w{0,99}$/.test(name) &&
      !/^(A|X|F|SP|_main|__ramareas_end)$/i.test(name) &&
      !registerNamed(part, name);
    const isReachable = space === 'flash' || address < part.ramPages * 256;
    return isPlain && isReachable && !taken.has(name) && taken.add(name);
  });
}

function protectionLines(part: PartSpec, table: Uint8Array = new Uint8Array()): string[] {
  const letters = protectionLetters(table).slice(0, part.flashBytes / BLOCK_BYTES);
  return Array.from(
    letters.matchAll(/F+|R+|W+/g),
    ({ 0: run, index }) => `; protect: ${run[0]} ${index}-${index + run.length - 1}`,
  );
}

function printable(bytes: number[]): string {
  return bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.')).join('');
}
