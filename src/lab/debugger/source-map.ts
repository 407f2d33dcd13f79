import type { DebugInfo, DebugSymbol, FunctionInfo, LineEntry } from '../../firmware/debug-info.ts';
import { hex } from '../../sim/format.ts';

export const NO_DEBUG_INFO: DebugInfo = { symbols: [], files: [], lines: [], functions: [], globals: [] };

/** The index of the last item that begins at or before the address, or -1. */
export function lastAtOrBefore<T>(items: readonly T[], address: number, startOf: (item: T) => number): number {
  let low = -1;
  for (let high = items.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (startOf(items[middle]) <= address) low = middle;
    else high = middle;
  }
  return low;
}

/** Finds the line, function and label of a flash address. */
export class SourceMap {
  private readonly labels: readonly DebugSymbol[];

  constructor(readonly info: DebugInfo) {
    const flash = info.symbols.filter((symbol) => symbol.space === 'flash');
    this.labels = flash.filter((symbol, i) => symbol.address !== flash[i - 1]?.address);
  }

  lineAt(address: number): LineEntry | undefined {
    const { lines } = this.info;
    const entry: LineEntry | undefined = lines[lastAtOrBefore(lines, address, (line) => line.address)];
    return entry && address < entry.end ? entry : undefined;
  }

  /** The line whose code begins exactly here. */
  lineStartingAt(address: number): LineEntry | undefined {
    const entry = this.lineAt(address);
    if (entry?.address !== address) return undefined;
    const before = this.lineAt(address - 1);
    return before && sameLine(before, entry) ? undefined : entry;
  }

  functionAt(address: number): FunctionInfo | undefined {
    const { functions } = this.info;
    const found: FunctionInfo | undefined = functions[lastAtOrBefore(functions, address, ({ start }) => start)];
    return found && address < found.end ? found : undefined;
  }

  /** The function that the address is in, or else the last label before it. */
  routineAt(address: number): { name: string; address: number } | undefined {
    const known = this.functionAt(address);
    if (known) return { name: known.name, address: known.start };
    return this.labels[lastAtOrBefore(this.labels, address, (label) => label.address)];
  }

  /** `main+12`, or `01A0h`. */
  describe(address: number): string {
    const routine = this.routineAt(address);
    if (!routine) return `${hex(address, 4)}h`;
    return address === routine.address ? routine.name : `${routine.name}+${address - routine.address}`;
  }
}

export function sameLine(a: LineEntry, b: LineEntry): boolean {
  return a.file === b.file && a.line === b.line;
}
