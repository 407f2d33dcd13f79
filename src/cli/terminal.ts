import { writeSync } from 'node:fs';

export const EXIT = { failed: 1, badInput: 2, interrupted: 130 } as const;

const STANDARD_ERROR = 2;
const ERASE_LINE = '\r\x1b[K';
/** A run shorter than this shows no progress. */
const QUIET_MS = 700;
const REDRAW_MS = 100;

/** Text from a user's file, without the control characters that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** One line on standard error that is drawn over and over, if that is a terminal. */
export class Progress {
  private nextDraw = performance.now() + QUIET_MS;
  private shown = false;

  show(text: () => string): void {
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    this.shown = true;
    writeSync(STANDARD_ERROR, ERASE_LINE + printable(text()).slice(0, (process.stderr.columns || 80) - 1));
  }

  clear(): void {
    if (this.shown) writeSync(STANDARD_ERROR, ERASE_LINE);
    this.shown = false;
  }

  end(): void {
    this.clear();
    this.nextDraw = Infinity;
  }
}
