import { Lexer, LineCounter, isAlias, isMap, isNode, isScalar, isSeq, parseDocument, visit, type Document } from 'yaml';
import { DECIMAL_COMMA } from '../bench/values.ts';
import { failedDownload } from '../firmware/formats/foreign.ts';
import { decodeText } from '../firmware/text.ts';

const MB = 1024 * 1024;
/** Room for some 80 000 recorded steps. */
export const MAX_SCENARIO_BYTES = 4 * MB;
/** An alias counts again each time another one repeats it. */
const MAX_ALIASES = 1000;
const TOO_MANY_ALIASES = `The aliases in a scenario must repeat fewer than ${MAX_ALIASES} values.`;
const RESERVED_KEYS = ['__proto__', 'constructor', 'prototype'];
const MAX_DEPTH = 32;
/** Inside braces, a decimal comma cuts off the rest of its quantity as a key with no value. */
const DECIMALS = /^\d+\s*[a-zµμΩ%]+$/i;

/** The keys and indexes that lead from the top of a file to one of its values. */
export type Path = readonly (string | number)[];

interface Problem {
  line: number;
  message: string;
}

/** A scenario that cannot be used. The message has a line for each problem, which starts `file:line:`. */
export class ScenarioError extends Error {
  override name = 'ScenarioError';

  constructor(
    readonly file: string,
    readonly problems: readonly Problem[],
  ) {
    super(problems.map(({ line, message }) => `${file}:${line}: ${message}`).join('\n'));
  }
}

/** A YAML file's contents, and where each value stands in it. */
export class YamlDocument {
  readonly value: unknown;

  private readonly lines = new LineCounter();
  private readonly document: Document;

  constructor(
    source: string | Uint8Array,
    readonly file: string,
  ) {
    if (source.length > MAX_SCENARIO_BYTES)
      this.refuse(1, `A scenario may have ${MAX_SCENARIO_BYTES / MB} MB at most.`);
    const text = decodeText(typeof source === 'string' ? new TextEncoder().encode(source) : source);
    const failure = failedDownload(text);
    if (failure) this.refuse(1, failure);
    this.checkDepth(text);
    this.document = parseDocument(text, {
      lineCounter: this.lines,
      prettyErrors: false,
      uniqueKeys: false,
      logLevel: 'error',
    });
    const [error] = [...this.document.errors, ...this.document.warnings];
    if (error) this.refuse(this.lineAt(error.pos[0]), explain(error.code, error.message, text, error.pos[0]));
    this.checkKeysAndAliases();
    try {
      this.value = this.document.toJS({ maxAliasCount: MAX_ALIASES });
    } catch (error) {
      const { message } = error as Error;
      this.refuse(1, message.startsWith('Excessive alias') ? TOO_MANY_ALIASES : `${message}.`);
    }
  }

  /** The line of the key or item at the end of the path, or of the last one on the way there that exists. */
  lineOf(path: Path): number {
    let node: unknown = this.document.contents;
    let offset = startOf(node) ?? 0;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node) && node.items.find((item) => isScalar(item.key) && `${item.key.value}` === `${key}`);
      node = pair ? pair.value : isSeq(node) ? node.items[Number(key)] : undefined;
      offset = startOf(pair ? pair.key : node) ?? offset;
    }
    return this.lineAt(offset);
  }

  private lineAt(offset: number): number {
    return Math.max(this.lines.linePos(offset).line, 1);
  }

  /** The parser is recursive, and slow on thousands of unclosed brackets. */
  private checkDepth(text: string): void {
    let [line, brackets, dashes] = [1, 0, 0];
    for (const token of new Lexer().lex(text)) {
      if (token === '[' || token === '{') brackets++;
      else if (token === ']' || token === '}') brackets = Math.max(brackets - 1, 0);
      else if (token === '-' || token === '?') dashes++;
      else if (token.includes('\n')) [line, dashes] = [line + token.split('\n').length - 1, 0];
      if (brackets + dashes > MAX_DEPTH) this.refuse(line, `Values may nest ${MAX_DEPTH} deep at most.`);
    }
  }

  /** The parser's own ways of finding repeated keys and anchors take time by the square of their number. */
  private checkKeysAndAliases(): void {
    const refuseAt = (node: unknown, message: string): never => this.refuse(this.lineAt(startOf(node) ?? 0), message);
    let aliases = 0;
    visit(this.document, {
      Map(_, { items }) {
        const seen = new Set<string>();
        for (const { key, value } of items) {
          if (!isScalar(key)) return refuseAt(key, 'A key must be a plain word.');
          if (value === null && DECIMALS.test(`${key.value}`)) refuseAt(key, DECIMAL_COMMA);
          if (seen.has(`${key.value}`))
            refuseAt(key, 'This key is given twice. Each step needs its own "- " before it.');
          // The checks that follow would pass over these in silence.
          if (RESERVED_KEYS.includes(`${key.value}`)) refuseAt(key, `There is no key "${key.value}" here.`);
          seen.add(`${key.value}`);
        }
        return undefined;
      },
      Alias(_, alias, ancestors) {
        if (++aliases >= MAX_ALIASES) refuseAt(alias, TOO_MANY_ALIASES);
        if (ancestors.some((node) => isNode(node) && !isAlias(node) && node.anchor === alias.source))
          refuseAt(alias, `The alias *${alias.source} stands inside its own anchor.`);
      },
    });
  }

  private refuse(line: number, message: string): never {
    throw new ScenarioError(this.file, [{ line, message }]);
  }
}

function startOf(node: unknown): number | undefined {
  return isNode(node) ? node.range?.[0] : undefined;
}

/** The parser's message, or a better one for the slips that are common in scenarios. */
function explain(code: string, message: string, text: string, offset: number): string {
  const pin = /P\d\[\d\]/i.exec(text.slice(Math.max(offset - 2, 0), offset + 3))?.[0];
  if (pin) return `Inside braces, write "${pin}" in quotes, or as ${pin.slice(0, 2)}.${pin[3]}.`;
  const line = text.slice(text.lastIndexOf('\n', offset) + 1).split('\n', 1)[0];
  if (line.startsWith('```')) return 'This line is a Markdown fence, which is no part of the scenario.';
  if (line.includes('\u00A0')) return 'This line has a no-break space where YAML needs a plain one.';
  if (code === 'MULTILINE_IMPLICIT_KEY')
    return 'This line has no "key: " in it. If it is a title or a note, start it with #.';
  if (code === 'TAB_AS_INDENT') return 'YAML is indented with spaces, and this line has a tab.';
  if (code === 'MULTIPLE_DOCS') return 'A file holds one scenario, and a second one starts here.';
  return `This is not valid YAML: ${message.slice(0, 200)}.`;
}
