import { BANK_1 } from '../../chip/catalog/registers.ts';
import type { AddressSpace } from '../debug-info.ts';
import { LARGEST_FLASH } from '../image.ts';
import { BUILT_IN_MACROS, type Macro } from './built-in-macros.ts';
import { DATA_DIRECTIVES, encodeByte, type Datum } from './data.ts';
import { Mistake, suggestion, type Diagnostics, type Origin } from './diagnostics.ts';
import { DIRECTIVES, IGNORED_DIRECTIVES } from './directives.ts';
import { parseExpression, type Expression } from './expression.ts';
import { encodeRelative, encodeWord, MNEMONICS, parseInstruction, type ParsedInstruction } from './instructions.ts';
import type { Sink } from './preprocessor.ts';
import { addressOf, DEFAULT_AREA } from './program.ts';
import type { Area, Chunk, Context, Definition, Item, Program, Scope } from './program.ts';
import { splitOperands, type Piece, type Statement } from './statement.ts';
import { findDefinition, type Resolver } from './symbols.ts';

const RAM_BYTES = 0x800;

/** Turns the statements of one source file into chunks and definitions of the program. */
export class Translator implements Sink {
  private readonly program: Program;
  private readonly resolver: Resolver;
  private readonly diagnostics: Diagnostics;
  private readonly fileScope: Scope;
  private readonly exports: { name: Piece; origin: Origin }[] = [];
  private readonly openChunks = new Map<Area, Chunk>();
  /** Holds the local labels since the last ordinary label, or those of a macro call. */
  private scope: Scope;
  private chunk: Chunk;

  constructor(program: Program, resolver: Resolver, diagnostics: Diagnostics, file: string) {
    this.program = program;
    this.resolver = resolver;
    this.diagnostics = diagnostics;
    this.fileScope = { names: new Map(), parent: program.exported };
    this.scope = { names: new Map(), parent: this.fileScope };
    this.chunk = this.openChunk(this.areaNamed(DEFAULT_AREA, 'flash'), { file, line: 1, column: 1 });
  }

  define({ label, exported }: Statement, origin: Origin): void {
    if (!label) return;
    if (!isLocal(label.text)) this.scope = { names: new Map(), parent: this.fileScope };
    this.diagnostics.attempt(origin, () =>
      this.add({ kind: 'label', name: label.text, origin, ...this.context().place }, label, exported),
    );
  }

  isTrue(condition: Piece): boolean {
    return this.valueNow(condition) !== 0;
  }

  inMacro(expand: () => void): void {
    const outer = this.scope;
    const inner = (this.scope = { names: new Map(), parent: outer });
    expand();
    if (this.scope === inner) this.scope = outer;
  }

  translate(statement: Statement, origin: Origin, macros: Iterable<Macro>): void {
    const { word, rest } = statement;
    const name = word?.text.toLowerCase() ?? '';
    if (name === 'equ') return this.defineConstant(statement, origin);
    // A label on an org line names the new address.
    if (name === 'org') this.org(rest, origin);
    this.define(statement, origin);
    if (!word) {
      if (rest.text) throw new Mistake(`Expected a label, an instruction or a directive, not "${rest.text[0]}".`);
      return;
    }
    const instruction = parseInstruction(word, rest);
    const parseData = DATA_DIRECTIVES.get(name);
    if (instruction) this.emitInstruction(instruction, origin);
    else if (parseData) this.emitData(parseData(rest), origin);
    else if (/^blk[bw]?$/.test(name)) this.reserve(this.valueNow(rest) * (name === 'blkw' ? 2 : 1), origin);
    else if (name === 'area') this.enterArea(rest, origin);
    else if (name === 'export') this.exports.push(...splitOperands(rest).map((piece) => ({ name: piece, origin })));
    else if (name !== 'org' && !IGNORED_DIRECTIVES.includes(name)) throw unknownWord(statement, macros);
  }

  /** Call after the last statement. */
  finish(): void {
    for (const { name, origin } of this.exports) {
      const definition = this.fileScope.names.get(name.text);
      // Generated code exports names that a condition has left out.
      if (!definition) continue;
      const other = this.program.exported.names.get(name.text);
      if (other && other !== definition) this.diagnostics.error(origin, alreadyDefined(other), name.column);
      this.program.exported.names.set(name.text, definition);
    }
  }

  private context(): Context {
    return { scope: this.scope, place: { chunk: this.chunk, offset: this.chunk.size } };
  }

  private valueNow(source: Piece): number {
    return this.resolver.value(parseExpression(source), this.context());
  }

  private add(definition: Definition, name: Piece, exported: boolean): void {
    const { names } = isLocal(name.text) ? this.scope : this.fileScope;
    const earlier = names.get(name.text);
    if (earlier) throw new Mistake(alreadyDefined(earlier), name.column);
    names.set(name.text, definition);
    this.program.definitions.push(definition);
    if (exported) this.exports.push({ name, origin: definition.origin });
  }

  private defineConstant({ label, exported, rest }: Statement, origin: Origin): void {
    if (!label) throw new Mistake('equ needs a name before it.');
    const [expression, context] = [parseExpression(rest), this.context()];
    const earlier = this.fileScope.names.get(label.text);
    // A file may be included twice, so a constant may be given the same value again.
    if (
      earlier?.kind === 'constant' &&
      (sameLine(earlier.origin, origin) || this.valueNow(label) === this.valueNow(rest))
    )
      return;
    this.add({ kind: 'constant', name: label.text, origin, expression, context }, label, exported);
  }

  private areaNamed(name: string, space: AddressSpace, overlaid = false): Area {
    const area = this.program.areas.get(name) ?? { name, space, overlaid };
    this.program.areas.set(name, area);
    return area;
  }

  private openChunk(area: Area, origin: Origin, address?: number): Chunk {
    const chunk = { area, origin, address, size: 0, items: [] };
    this.program.chunks.push(chunk);
    this.openChunks.set(area, chunk);
    return chunk;
  }

  private enterArea({ text, column }: Piece, origin: Origin): void {
    const [name, ...words] = text.match(/[\w.]+/g) ?? [];
    if (!name) throw new Mistake('An area needs a name, as in: area bss (RAM, REL)', column);
    const attributes = words.map((word) => word.toLowerCase());
    const unknown = attributes.find((word) => !/^(ram|rom|abs|rel|con|ovr|code|lit|data|proclab)$/.test(word));
    if (unknown) throw new Mistake(`"${unknown}" is not one of RAM, ROM, ABS, REL, CON and OVR.`, column);
    const isRam = attributes.includes('ram') || (attributes.length === 0 && /^(bss|data)$/.test(name));
    const area = this.areaNamed(name, isRam ? 'ram' : 'flash', attributes.includes('ovr'));
    if (attributes.includes(area.space === 'ram' ? 'rom' : 'ram'))
      throw new Mistake(`Area ${name} is already in ${area.space}.`, column);
    this.chunk = this.openChunks.get(area) ?? this.openChunk(area, origin, attributes.includes('abs') ? 0 : undefined);
  }

  private org(source: Piece, origin: Origin): void {
    const address = this.valueNow(source);
    if (address < 0) throw new Mistake('An address cannot be negative.', source.column);
    this.chunk = this.openChunk(this.chunk.area, origin, address);
  }

  private reserve(size: number, origin: Origin): void {
    if (size < 0 || size > LARGEST_FLASH) throw new Mistake(`Cannot reserve ${size} bytes.`);
    this.append({ origin, size, isCode: false });
  }

  private append(item: Omit<Item, 'offset'>): void {
    const { area, size, items } = this.chunk;
    if (item.encode && area.space === 'ram')
      throw new Mistake(`Area ${area.name} is in RAM, where only blk and blkw can be used.`);
    if (size > LARGEST_FLASH)
      this.diagnostics.fatal(item.origin, 'The program is larger than the flash of any PSoC 1.');
    items.push({ ...item, offset: size });
    this.chunk.size += item.size;
  }

  private emitData(data: Datum[], origin: Origin): void {
    const context = this.context();
    const encode = () =>
      data.flatMap((datum) => datum.encode((expression) => this.resolver.value(expression, context)));
    this.append({ origin, size: data.reduce((sum, { size }) => sum + size, 0), isCode: false, encode });
  }

  private emitInstruction({ opcode, args }: ParsedInstruction, origin: Origin): void {
    const context = this.context();
    const encode = () => {
      const bytes = [opcode.code];
      for (const { form, expression, column } of args) {
        const value = this.resolver.value(expression, context);
        const named = firstNamed(expression, context);
        if (named?.kind === 'label' && opcode.mnemonic.endsWith('CALL')) named.called = true;
        if (named?.kind === 'constant' && form === '[n]' && expression.length === 1) named.addressesRam = true;
        if (form === 'offset') return encodeRelative(opcode, addressOf(context.place), value, column);
        if (form === 'address') return [opcode.code, ...encodeWord(value, column)];
        // An address may carry its RAM page or register bank, which is left to the page registers and to XIO.
        const isRamAddress = form.startsWith('[') || (named?.kind === 'label' && named.chunk.area.space === 'ram');
        const addresses = form.startsWith('reg') ? 2 * BANK_1 : isRamAddress ? RAM_BYTES : 0;
        bytes.push(encodeByte(value >= 0 && value < addresses ? value & 0xff : value, column));
      }
      return bytes;
    };
    const [step, ...more] = args.find(({ form }) => form === 'reg[n]')?.expression ?? [];
    const register = typeof step === 'object' && 'text' in step && more.length === 0 ? step : undefined;
    this.append({ origin, size: opcode.bytes, isCode: true, encode, register });
  }
}

function isLocal(name: string): boolean {
  return name.startsWith('.');
}

function sameLine(a: Origin, b: Origin): boolean {
  return a.file === b.file && a.line === b.line && !a.macro;
}

function firstNamed(expression: Expression, { scope }: Context): Definition | undefined {
  const name = expression.find((step) => typeof step === 'object' && 'text' in step);
  return name && findDefinition(scope, name.text);
}

function alreadyDefined({ name, origin }: Definition): string {
  return `${name} is already defined, at line ${origin.line} of ${origin.file}.`;
}

function unknownWord({ label, word, rest }: Statement, macros: Iterable<Macro>): Mistake {
  const { text } = word!;
  const names = [...MNEMONICS, ...Object.keys(DIRECTIVES), ...[...macros, ...BUILT_IN_MACROS].map(({ name }) => name)];
  const mayBeLabel = !label && (rest.text === '' || names.includes(rest.text.split(/\s/)[0].toLowerCase()));
  const hint = suggestion(text, names) || (mayBeLabel ? ' A label needs a colon after it.' : '');
  return new Mistake(`${text} is not an instruction, a directive or a macro.${hint}`);
}
