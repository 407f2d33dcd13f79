import { OPCODES } from '../../chip/catalog/opcodes.ts';
import { byAddress, type FunctionInfo, type LineEntry, type SourceFile } from '../debug-info.ts';
import { instructionAt } from '../instruction.ts';

/** The code of a source line starts at this address. Line 0 stands for a macro call that is not known. */
export interface LineMark {
  path: string;
  line: number;
  address: number;
}

const MNEMONICS = new Set(OPCODES.map(({ mnemonic }) => mnemonic.toLowerCase()));
const DIRECTIVE = /^(|area|ascii|asciz|blk[bw]?|d[bfsw]|dwl|dsu|else|endif|equ|export|if|include|org|word|\..*)$/;
/** These make no code in most routines. */
const MOSTLY_EMPTY = /^ram_(pro|epi)logue$/;
/** How far from its neighbours a macro call is looked for. */
const MAX_SEARCH_LINES = 200;

/** Turns marks into ranges. `fileOf` gives the index in `files` of a mark's path. */
export function buildLineTable(
  marks: LineMark[],
  files: SourceFile[],
  fileOf: (path: string) => number,
  flash: Uint8Array,
  functions: FunctionInfo[],
): LineEntry[] {
  const byFile = new Map<number, LineMark[]>();
  for (const mark of marks) {
    const own = byFile.get(fileOf(mark.path)) ?? [];
    own.push(mark);
    byFile.set(fileOf(mark.path), own);
  }
  const functionEnds = new Uint16Array(flash.length);
  for (const { start, end } of functions) functionEnds.fill(end, start, end);

  // Of several lines at one address, only the last has code.
  const entries = new Map<number, LineEntry>();
  for (const [file, own] of byFile) {
    const isC = /\.[ch]$/i.test(files[file].path);
    for (const { address, line } of isC ? own : placeMacroCalls(own, files[file].text)) {
      const end = Math.max(
        address + instructionAt(flash, address).opcode.bytes,
        isC ? (functionEnds[address] ?? 0) : 0,
      );
      if (line > 0 && address < flash.length) entries.set(address, { address, end, file, line });
    }
  }

  const lines: LineEntry[] = [];
  for (const entry of [...entries.values()].sort(byAddress)) {
    const last = lines.at(-1);
    if (last) last.end = Math.min(last.end, entry.address);
    if (last?.end === entry.address && last.file === entry.file && last.line === entry.line) last.end = entry.end;
    else lines.push(entry);
  }
  return lines;
}

/**
 * For code from a macro, ImageCraft gives the line within the macro. Such code belongs to the calls
 * between the instructions around it; where it cannot be shared out among them, it gets no line.
 */
function placeMacroCalls(marks: LineMark[], text: string | undefined): LineMark[] {
  const words = text?.split('\n').map((line) => /^\s*(?:[\w.]+::?\s*)?([\w.]*)/.exec(line)![1].toLowerCase());
  const placed: LineMark[] = [];
  let orphans: LineMark[] = [];
  let previous = 0;

  const shareOut = (next: number) => {
    const lineNumbers = Array.from(
      { length: Math.min(next - previous - 1, MAX_SEARCH_LINES) },
      (_, i) => previous + 1 + i,
    );
    const calls = lineNumbers.filter(
      (line) => !DIRECTIVE.test(words?.[line - 1] ?? '') && !MNEMONICS.has(words![line - 1]),
    );
    const fruitful = calls.filter((line) => !MOSTLY_EMPTY.test(words![line - 1]));
    const count = (word: string, line: number) => words!.slice(previous, line).filter((other) => other === word).length;
    const unconditional = fruitful.filter((line) => count('if', line) + count('else', line) <= count('endif', line));
    const likely = [calls, fruitful, unconditional];
    const lines =
      likely.find(({ length }) => length === orphans.length) ?? [calls, fruitful].find(({ length }) => length === 1);
    if (lines) orphans.forEach((orphan, i) => placed.push({ ...orphan, line: lines[i] ?? lines[0] }));
    orphans = [];
  };

  for (const mark of marks) {
    if (words ? MNEMONICS.has(words[mark.line - 1]) : mark.line > previous) {
      if (orphans.length > 0) shareOut(mark.line);
      placed.push(mark);
      previous = mark.line;
    } else {
      orphans.push(mark);
    }
  }
  if (orphans.length > 0) shareOut((words?.length ?? 0) + 1);
  return placed;
}
