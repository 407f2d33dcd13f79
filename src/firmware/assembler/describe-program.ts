import type { PartSpec } from '../../chip/catalog/parts.ts';
import { byAddress, typeOfSize } from '../debug-info.ts';
import type { DebugInfo, DebugSymbol, FunctionInfo, GlobalVariable, LineEntry } from '../debug-info.ts';
import { instructionAt } from '../instruction.ts';
import { vectorTableEnd } from './linker.ts';
import { addressOf, type Label, type Program } from './program.ts';

/** The debugger's view of a linked program. */
export function describeProgram(
  program: Program,
  texts: Map<string, string>,
  flash: Uint8Array,
  part: PartSpec,
): DebugInfo {
  const named = program.definitions.filter(({ name }) => !name.startsWith('.'));
  const labels = named.filter((definition) => definition.kind === 'label');
  const variables = named.flatMap((definition): DebugSymbol[] =>
    definition.kind === 'constant' && definition.addressesRam
      ? [{ name: definition.name, space: 'ram', address: definition.value! }]
      : [],
  );
  const lines = lineTable(program, [...texts.keys()]);
  return {
    symbols: [...labels.map(symbolOf), ...variables].sort(byAddress),
    files: Array.from(texts, ([path, text]) => ({ path, text })),
    lines,
    functions: functionsOf(program, labels, handlerAddresses(flash, lines, part), lines),
    globals: [
      ...reservedVariables(program, labels),
      ...variables.map((symbol) => ({ ...symbol, type: typeOfSize(1) })),
    ].sort(byAddress),
  };
}

function symbolOf(label: Label): DebugSymbol {
  return { name: label.name, space: label.chunk.area.space, address: addressOf(label) };
}

function lineTable({ chunks }: Program, paths: string[]): LineEntry[] {
  const entries = chunks.flatMap((chunk) =>
    chunk.items
      .filter(({ isCode }) => isCode)
      .map(({ origin, offset, size }) => {
        const address = addressOf({ chunk, offset });
        return { address, end: address + size, file: paths.indexOf(origin.file), line: origin.line };
      }),
  );
  const lines: LineEntry[] = [];
  for (const entry of entries.sort(byAddress)) {
    const last = lines.at(-1);
    // The instructions of one macro call make one entry.
    if (last?.end === entry.address && last.file === entry.file && last.line === entry.line) last.end = entry.end;
    else if (!last || last.end <= entry.address) lines.push(entry);
  }
  return lines;
}

/** Where the jumps in the vector table lead. */
function handlerAddresses(flash: Uint8Array, lines: LineEntry[], part: PartSpec): Set<number> {
  const handlers = new Set([0]);
  let previousEnd = -1;
  for (const { address, end } of lines.filter((entry) => entry.address < vectorTableEnd(part))) {
    const { opcode, target } = instructionAt(flash, address);
    const afterReti = previousEnd === address && instructionAt(flash, address - 1).opcode.mnemonic === 'RETI';
    if (address % 4 === 0 && (previousEnd !== address || afterReti))
      handlers.add(opcode.mnemonic.endsWith('JMP') ? target! : address);
    previousEnd = end;
  }
  return handlers;
}

/** Assembly has no functions, so take the labels that are called, exported or reached from a vector. */
function functionsOf(
  { exported }: Program,
  labels: Label[],
  handlers: Set<number>,
  lines: LineEntry[],
): FunctionInfo[] {
  const names = new Map<number, string>();
  for (const label of labels.toReversed()) {
    const isEntry = label.called || exported.names.has(label.name) || handlers.has(addressOf(label));
    if (isEntry && label.chunk.area.space === 'flash') names.set(addressOf(label), label.name);
  }
  const functions: FunctionInfo[] = [];
  for (const { address, end } of lines) {
    const name = names.get(address);
    if (name) functions.push({ name, start: address, end, locals: [] });
    else if (functions.length > 0) functions.at(-1)!.end = end;
  }
  return functions;
}

function reservedVariables({ chunks }: Program, labels: Label[]): GlobalVariable[] {
  const sizes = new Map<number, number>();
  for (const chunk of chunks.filter(({ area }) => area.space === 'ram')) {
    for (const { offset, size } of chunk.items) sizes.set(addressOf({ chunk, offset }), size);
  }
  return labels.map(symbolOf).flatMap((symbol) => {
    const size = symbol.space === 'ram' && sizes.get(symbol.address);
    return size ? { ...symbol, type: typeOfSize(size) } : [];
  });
}
