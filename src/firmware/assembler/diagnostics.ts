import { FirmwareError } from '../image.ts';

/** A place in a file as the user wrote it. Lines and columns count from 1. */
export interface Position {
  file: string;
  line: number;
  column: number;
}

export interface Diagnostic extends Position {
  message: string;
}

/** Where a statement came from. One that a macro made has the position of the call, and the macro's name. */
export interface Origin extends Position {
  macro?: string;
}

const MAX_DIAGNOSTICS = 100;

export class AssemblyError extends FirmwareError {
  override name = 'AssemblyError';
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map(describe).join('\n'));
    this.diagnostics = diagnostics;
  }
}

/** A mistake in one statement; assembly goes on with the next. */
export class Mistake extends Error {
  readonly column?: number;

  constructor(message: string, column?: number) {
    super(message);
    this.column = column;
  }
}

function describe({ file, line, column, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${message}`;
}

export class Diagnostics {
  readonly warnings: string[] = [];
  private readonly errors: Diagnostic[] = [];

  error(origin: Origin, message: string, column?: number): void {
    this.errors.push(locate(origin, message, column));
    if (this.errors.length >= MAX_DIAGNOSTICS) this.throwIfAny();
  }

  warn(origin: Origin, message: string, column?: number): void {
    if (this.warnings.length < MAX_DIAGNOSTICS) this.warnings.push(describe(locate(origin, message, column)));
  }

  /** For a limit that has been passed: stops at once. */
  fatal(origin: Origin, message: string): never {
    throw new AssemblyError([...this.errors, locate(origin, message)]);
  }

  /** Runs the work of one statement, and notes its mistake if it has one. */
  attempt(origin: Origin, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      this.error(origin, error.message, error.column);
    }
  }

  throwIfAny(): void {
    if (this.errors.length === 0) return;
    throw new AssemblyError(this.errors.toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line));
  }
}

function locate({ file, line, column, macro }: Origin, message: string, exactColumn = column): Diagnostic {
  if (macro === undefined) return { file, line, column: exactColumn, message };
  return { file, line, column, message: `${message} (in macro ${macro})` };
}

/** " Did you mean X?" if one of the names is a slip of the fingers away, and otherwise nothing. */
export function suggestion(wrong: string, names: Iterable<string>): string {
  let best = '';
  let bestDistance = wrong.length > 5 ? 3 : 2;
  for (const name of names) {
    if (Math.abs(name.length - wrong.length) >= bestDistance) continue;
    const distance = differingSpan(wrong.toLowerCase(), name.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [name, distance];
  }
  return best && ` Did you mean ${best}?`;
}

/** How many characters are left when the common start and end are taken off. Two swapped ones count as one. */
function differingSpan(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  const span = Math.max(a.length, b.length) - start - end;
  return span === 2 && a[start] === b[start + 1] && a[start + 1] === b[start] ? 1 : span;
}
