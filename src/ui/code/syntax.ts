import { DEFAULT_PART } from '../../chip/catalog/parts.ts';
import { vocabulary } from '../../firmware/assembler/vocabulary.ts';

type Language = 'c' | 'assembly';

/** Its kind names its class in syntax.css. */
export interface Token {
  text: string;
  kind: 'plain' | 'name' | 'comment' | 'string' | 'number' | 'keyword' | 'directive' | 'register' | 'label';
}

/** A line is highlighted no further than this. */
const LONGEST_LINE = 1000;

const C_KEYWORDS = new Set(
  `auto break case char const continue default do double else enum extern float for goto if int long register return
  short signed sizeof static struct switch typedef union unsigned void volatile while asm BYTE WORD DWORD BOOL CHAR INT
  LONG`.split(/\s+/),
);

const KIND_OF_WORD = {
  mnemonic: 'keyword',
  directive: 'directive',
  macro: 'directive',
  register: 'register',
  constant: 'register',
} as const;
const WORDS = new Map(vocabulary(DEFAULT_PART).map(({ name, kind }) => [name.toUpperCase(), KIND_OF_WORD[kind]]));

const STRING = String.raw`(?<string>"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*')`;
const PATTERNS: Record<Language, RegExp> = {
  c: new RegExp(
    String.raw`(?<comment>//.*|/\*.*?(?:\*/|$))|${STRING}|(?<directive>^\s*#\s*\w+)|(?<number>\d[\w.]*)|(?<name>\w+)|\s+|.`,
    'gs',
  ),
  assembly: new RegExp(
    String.raw`(?<comment>(?:;|//).*|/\*.*?(?:\*/|$))|${STRING}|(?<label>^\s*[\w.]+::?)|(?<number>\d\w*|\$[\da-fA-F]+)|(?<name>[\w.]+)|\s+|.`,
    'gs',
  ),
};

export function languageOf(path: string): Language {
  return /\.[ch]$/i.test(path) ? 'c' : 'assembly';
}

function kindOfName(name: string, language: Language): Token['kind'] {
  if (language === 'c') return C_KEYWORDS.has(name) ? 'keyword' : WORDS.get(name) === 'register' ? 'register' : 'name';
  return /^(A|X|F|SP|reg)$/i.test(name) ? 'register' : (WORDS.get(name.toUpperCase()) ?? 'name');
}

/** `inComment` says that a block comment is open at the start of the line. */
export function tokenize(line: string, language: Language, inComment = false): Token[] {
  const start = inComment ? /\*\/|$/.exec(line)! : undefined;
  const from = start ? start.index + start[0].length : 0;
  const tokens: Token[] = start ? [{ text: line.slice(0, from), kind: 'comment' }] : [];
  for (const { 0: text, groups = {} } of line.slice(from, from + LONGEST_LINE).matchAll(PATTERNS[language])) {
    const found = (Object.keys(groups).find((group) => groups[group] !== undefined) ?? 'plain') as Token['kind'];
    const kind = found === 'name' ? kindOfName(text, language) : found;
    const last = tokens.at(-1);
    if (kind === 'plain' && last?.kind === 'plain') last.text += text;
    else tokens.push({ text, kind });
  }
  if (line.length > from + LONGEST_LINE) tokens.push({ text: line.slice(from + LONGEST_LINE), kind: 'plain' });
  return tokens;
}

/** For each line, whether it begins inside a block comment. */
export function openComments(lines: readonly string[], language: Language): boolean[] {
  let open = false;
  return lines.map((line) => {
    const wasOpen = open;
    if (!line.includes(open ? '*/' : '/*')) return wasOpen;
    const last = tokenize(line, language, open).at(-1)!;
    open = last.kind === 'comment' && last.text.startsWith('/*') && !last.text.endsWith('*/');
    return wasOpen;
  });
}
