import type { DataType, FunctionInfo, GlobalVariable, LocalVariable, StructField } from '../debug-info.ts';
import { joinPath, normalisePath } from '../paths.ts';
import type { LineMark } from './line-table.ts';
import { isConstant, parseType } from './type-codes.ts';

export interface DebugFile {
  marks: LineMark[];
  /** Here `end` is the address of the last instruction. */
  functions: FunctionInfo[];
  globals: GlobalVariable[];
}

const MAX_ADDRESS = 0xffff;

/** Reads ImageCraft's .dbg. A line that makes no sense is skipped. */
export function readDebugFile(text: string): DebugFile {
  const reader = new Reader();
  for (const line of text.split('\n')) {
    const [keyword, ...words] = line.trim().split(/\s+/);
    reader.read(keyword, words);
  }
  return reader.result;
}

function address(word: string | undefined): number | undefined {
  return /^[\da-f]{1,4}$/i.test(word ?? '') ? parseInt(word!, 16) : undefined;
}

function integer(word: string | undefined): number | undefined {
  return /^-?\d{1,6}$/.test(word ?? '') ? Number(word) : undefined;
}

class Reader {
  readonly result: DebugFile = { marks: [], functions: [], globals: [] };
  private readonly structs = new Map<string, DataType>();
  private directory = '';
  private path = '';
  private struct?: { name: string; size: number; fields: StructField[] };
  private current?: FunctionInfo;
  private blocks: { start: number; locals: LocalVariable[] }[] = [];

  read(keyword: string, words: string[]): void {
    if (keyword === 'DIR') this.directory = normalisePath(words.join(' '));
    else if (keyword === 'FILE') this.path = joinPath(this.directory, words.join(' '));
    else if (keyword === 'LINE') this.mark(integer(words[0]), address(words[1]));
    else if (keyword === 'FUNC') this.openFunction(words[0], address(words[1]));
    else if (keyword === 'FUNCEND') this.closeFunction(address(words[0]));
    else if (keyword === 'BLOCK') this.blocks.push({ start: address(words[1]) ?? 0, locals: [] });
    else if (keyword === 'BLOCKEND') this.closeBlock(address(words[1]) ?? MAX_ADDRESS);
    else if (keyword === 'DEFLOCAL') this.addLocal(words[0], integer(words[1]), words[2]);
    else if (keyword === 'DEFGLOBAL' || keyword === 'DEFSTATIC') this.addGlobal(words[0], address(words[1]), words[2]);
    else if (keyword === 'STRUCT')
      this.struct = { name: words[1] ?? '', size: Math.abs(integer(words[0]) ?? 0), fields: [] };
    else if (keyword === 'FIELD') this.addField(integer(words[0]), words[1], words[2]);
    else if (keyword === 'STRUCTEND') this.closeStruct();
  }

  private mark(line?: number, at?: number): void {
    if (line && line > 0 && at !== undefined && this.path)
      this.result.marks.push({ path: this.path, line, address: at });
  }

  private openFunction(name: string, start?: number): void {
    this.current = start === undefined ? undefined : { name, start, end: start, locals: [] };
    this.blocks = [];
  }

  private closeFunction(end?: number): void {
    if (this.current && end !== undefined && end >= this.current.start)
      this.result.functions.push({ ...this.current, end });
    this.current = undefined;
  }

  private closeBlock(end: number): void {
    for (const local of this.blocks.pop()?.locals ?? []) this.current?.locals.push({ ...local, end });
  }

  private addLocal(name: string, offset?: number, code = ''): void {
    const [block, type] = [this.blocks.at(-1), parseType(code, this.structs)];
    if (block && type && offset !== undefined)
      block.locals.push({ name, offset, type, start: block.start, end: block.start });
  }

  private addGlobal(name: string, at?: number, code = ''): void {
    const type = parseType(code, this.structs);
    if (!type || at === undefined) return;
    const fullName = this.current ? `${this.current.name}@${name}` : name;
    this.result.globals.push({ name: fullName, space: isConstant(code) ? 'flash' : 'ram', address: at, type });
  }

  private addField(offset?: number, name = '', code = ''): void {
    const type = parseType(code, this.structs);
    if (type && offset !== undefined && offset >= 0 && offset + type.size <= (this.struct?.size ?? 0)) {
      this.struct?.fields.push({ name, offset, type });
    }
  }

  private closeStruct(): void {
    if (!this.struct) return;
    const { name, size, fields } = this.struct;
    // The compiler numbers the structs that have no name: .1, .2 and so on.
    this.structs.set(name, { kind: 'struct', name: name.startsWith('.') ? 'struct' : `struct ${name}`, size, fields });
    this.struct = undefined;
  }
}
