import { directoryOf, joinPath } from '../paths.ts';
import { BUILT_IN_INCLUDES, builtInMacro, OPTIONAL_PARAMETER, type Macro } from './built-in-macros.ts';
import { Mistake, type Diagnostics, type Origin } from './diagnostics.ts';
import { parseStatement, slice, splitOperands, type Piece, type Statement } from './statement.ts';

const MAX_INCLUDE_DEPTH = 32;
const MAX_MACRO_DEPTH = 64;
const MAX_LINE_LENGTH = 4096;
/** Of source, counting every include and macro call. Each line counts for a few characters more than it has. */
const MAX_EXPANDED_CHARACTERS = 10_000_000;
const LINE_COST = 40;

/** What takes the statements that are left when includes, macros and conditions are dealt with. */
export interface Sink {
  define(statement: Statement, origin: Origin): void;
  translate(statement: Statement, origin: Origin, macros: Iterable<Macro>): void;
  isTrue(condition: Piece): boolean;
  /** Runs `expand` with local labels of its own. */
  inMacro(expand: () => void): void;
}

/** Shared by all source files of a program. */
export interface Sources {
  include?: (path: string) => string | undefined;
  /** Every file read so far, by path. */
  texts: Map<string, string>;
  expandedCharacters: number;
}

interface Condition {
  origin: Origin;
  active: boolean;
  /** No later branch may be taken. */
  decided: boolean;
  sawElse: boolean;
}

export class Preprocessor {
  private readonly macros = new Map<string, Macro>();
  private readonly sink: Sink;
  private readonly sources: Sources;
  private readonly diagnostics: Diagnostics;
  private includeDepth = 0;
  private macroDepth = 0;

  constructor(sink: Sink, sources: Sources, diagnostics: Diagnostics) {
    this.sink = sink;
    this.sources = sources;
    this.diagnostics = diagnostics;
  }

  readFile(file: string, text: string): void {
    const lines = text.split(/\r\n?|\n/);
    this.sources.texts.set(file, lines.join('\n'));
    this.readLines(lines, (index, column) => ({ file, line: index + 1, column }));
  }

  private readLines(lines: string[], originOf: (index: number, column: number) => Origin): void {
    const conditions: Condition[] = [];
    let recording: { macro: Macro; origin: Origin } | undefined;

    for (const [index, line] of lines.entries()) {
      this.charge(line, originOf(index, 1));
      const statement = parseStatement(line);
      const origin = originOf(index, (statement.word ?? statement.label ?? statement.rest).column);
      const word = statement.word?.text.toLowerCase();
      const active = conditions.at(-1)?.active ?? true;
      if (word === 'end' && active && !recording) break;

      this.diagnostics.attempt(origin, () => {
        if (recording) {
          if (word === 'endm') recording = undefined;
          else recording.macro.body.push(line);
        } else if (word === 'if' || word === 'else' || word === 'endif') {
          if (active) this.sink.define(statement, origin);
          this.branch(word, statement.rest, conditions, origin);
        } else if (active && word === 'macro') {
          // Recording starts even if the heading is wrong, so that the body is not taken for code.
          recording = { macro: { name: '', parameters: [], body: [] }, origin };
          this.nameMacro(recording.macro, statement);
        } else if (active) {
          this.carryOut(statement, word, origin);
        }
      });
    }
    if (recording) this.diagnostics.error(recording.origin, 'This macro has no endm.');
    for (const { origin } of conditions) this.diagnostics.error(origin, 'This if has no endif.');
  }

  private charge(line: string, origin: Origin): void {
    if (line.length > MAX_LINE_LENGTH)
      this.diagnostics.fatal(origin, `The line is longer than ${MAX_LINE_LENGTH} characters.`);
    this.sources.expandedCharacters += line.length + LINE_COST;
    if (this.sources.expandedCharacters > MAX_EXPANDED_CHARACTERS) {
      this.diagnostics.fatal(origin, 'The source is too long once its includes and macros are expanded.');
    }
  }

  private branch(word: string, test: Piece, conditions: Condition[], origin: Origin): void {
    const open = conditions.at(-1);
    if (word === 'if') {
      const condition = { origin, active: false, decided: true, sawElse: false };
      conditions.push(condition);
      if (open?.active ?? true) condition.active = condition.decided = this.sink.isTrue(test);
    } else if (!open || (word === 'else' && open.sawElse)) {
      throw new Mistake(`This ${word} has no if.`);
    } else if (word === 'else') {
      open.active = !open.decided;
      open.sawElse = true;
    } else {
      conditions.pop();
    }
  }

  private nameMacro(macro: Macro, { label, rest }: Statement): void {
    const [name, ...parameters] = `${label?.text ?? ''} ${rest.text}`.match(/\w+/g) ?? [];
    if (!name) throw new Mistake('A macro needs a name.');
    this.macros.set(name.toLowerCase(), Object.assign(macro, { name, parameters }));
  }

  private carryOut(statement: Statement, word: string | undefined, origin: Origin): void {
    if (word === 'endm') throw new Mistake('This endm has no macro.');
    const macro = word === undefined ? undefined : (this.macros.get(word) ?? builtInMacro(word));
    if (!macro && word !== 'include') return this.sink.translate(statement, origin, this.macros.values());
    this.sink.define(statement, origin);
    if (macro) this.expand(macro, statement.rest, origin);
    else this.include(statement.rest, origin);
  }

  private include({ text, column }: Piece, origin: Origin): void {
    const written = /^["<'](.+)[">']$/.exec(text)?.[1];
    if (!written) throw new Mistake('Expected a file name in double quotes.', column);
    if (this.includeDepth >= MAX_INCLUDE_DEPTH) {
      this.diagnostics.fatal(
        origin,
        `Includes are nested more than ${MAX_INCLUDE_DEPTH} deep. Does ${written} include itself?`,
      );
    }
    const directory = directoryOf(origin.file);
    // PSoC Designer also searches the project's folder and its lib folder.
    for (const folder of [directory, joinPath(directory, 'lib'), joinPath(directory, '..')]) {
      const path = joinPath(folder, written);
      const contents = this.sources.texts.get(path) ?? this.sources.include?.(path);
      if (contents === undefined) continue;
      this.includeDepth++;
      this.readFile(path, contents);
      this.includeDepth--;
      return;
    }
    if (!BUILT_IN_INCLUDES.test(written))
      throw new Mistake(`Cannot find ${written}. Open it together with the source.`, column);
  }

  private expand(macro: Macro, rest: Piece, call: Origin): void {
    if (this.macroDepth >= MAX_MACRO_DEPTH) {
      this.diagnostics.fatal(
        call,
        `Macros are nested more than ${MAX_MACRO_DEPTH} deep. Does ${macro.name} call itself?`,
      );
    }
    const args = macroArguments(rest);
    const lines = macro.body.map((line) => {
      let length = line.length;
      return line.replace(/@(\d|[A-Za-z_]\w*)/g, (reference, name: string) => {
        const given = args[/\d/.test(name[0]) ? Number(name) : macro.parameters.indexOf(name)];
        const argument = given?.text ?? (name === OPTIONAL_PARAMETER ? '0' : reference);
        // Past the limit the line is refused anyway, so it need not grow further.
        return (length += argument.length) > 2 * MAX_LINE_LENGTH + line.length ? reference : argument;
      });
    });
    const origin = { ...call, macro: call.macro ?? macro.name };
    this.macroDepth++;
    this.sink.inMacro(() => this.readLines(lines, () => origin));
    this.macroDepth--;
  }
}

/** Arguments may stand in brackets, as in a C call. */
function macroArguments(rest: Piece): Piece[] {
  const args = splitOperands(rest);
  if (args.length !== 1 || !/^\(.*\)$/.test(rest.text)) return args;
  const inner = splitOperands(slice(rest, 1, -1));
  return inner.length === 1 ? args : inner;
}
