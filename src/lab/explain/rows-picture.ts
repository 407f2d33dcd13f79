import { blockName } from '../../chip/catalog/blocks.ts';
import { summarise, summariseI2c, type BlockSummary } from './block-summary.ts';
import type { BlockUse, Terminal } from './block-use.ts';
import type { Clock } from './clock-tree.ts';
import { i2cSetups } from './serial.ts';
import type { RowLine, Wiring } from './wiring.ts';

/* What the digital rows view draws, as plain data. It holds no levels, so it changes only when registers do. */

/** A global bus line, with what drives it and what it drives outside the rows. */
export interface GlobalLine {
  readonly net: string;
  readonly sources: readonly string[];
  readonly ends: readonly string[];
}

export interface RowInput {
  readonly net: string;
  readonly used: boolean;
  readonly synchronised: boolean;
  readonly global: GlobalLine;
}

export interface RowOutput {
  readonly net: string;
  readonly used: boolean;
  readonly lut: Pick<RowLine, 'code' | 'a' | 'b'> & { readonly net: string; readonly used: boolean };
  readonly globals: readonly GlobalLine[];
}

/** An output, and the row line that it drives. */
export interface Drive extends Terminal {
  readonly line: string;
}

export interface BlockPicture {
  /** In order of position. */
  readonly names: readonly string[];
  /** Null if it is not set up. */
  readonly summary: BlockSummary | null;
  readonly inputs: readonly Terminal[];
  readonly outputs: readonly Drive[];
}

export interface RowPicture {
  readonly row: number;
  readonly inputs: readonly RowInput[];
  readonly broadcast: { readonly net: string; readonly used: boolean; readonly from: string | null };
  readonly blocks: readonly BlockPicture[];
  readonly outputs: readonly RowOutput[];
}

/** An I2C block that is enabled. It takes its pins directly, with no row or global between. */
export interface I2cPicture {
  readonly name: string;
  readonly summary: BlockSummary;
  readonly sda: string;
  readonly scl: string;
}

export interface RowsPicture {
  readonly clocks: readonly (Clock & { readonly used: boolean })[];
  readonly rows: readonly RowPicture[];
  readonly i2c: readonly I2cPicture[];
  /** The global lines that no row shows. */
  readonly globals: readonly GlobalLine[];
}

const FOUR = [0, 1, 2, 3];
const GLOBALS = ['GIE', 'GIO', 'GOE', 'GOO'].flatMap((bus) => Array.from({ length: 8 }, (_, n) => bus + n));

export function rowsPicture(wiring: Wiring): RowsPicture {
  const read = [...wiring.allReaders.map(({ net }) => net), ...GLOBALS.filter((net) => wiring.into(net).length > 0)];
  const wanted = new Set(read.flatMap((net) => wiring.upstream(net).map((reached) => reached.net)));
  const rows = FOUR.slice(0, wiring.chip.part.digitalRows).map((row) => rowPicture(wiring, row, wanted));
  const inRows = rows.flatMap(({ inputs, outputs }) => [
    ...inputs.flatMap(({ used, global }) => (used ? global.net : [])),
    ...outputs.flatMap(({ globals }) => globals.flatMap(({ net, sources }) => (sources.length === 1 ? net : []))),
  ]);
  const isUsed = (name: string): boolean =>
    name === 'CPU' || wanted.has(name) || wiring.clocks.some((clock) => clock.source === name && isUsed(clock.name));
  return {
    clocks: wiring.clocks.map((clock) => ({ ...clock, used: isUsed(clock.name) })),
    rows,
    i2c: i2cSetups(wiring).map((setup) => ({
      name: setup.block,
      summary: summariseI2c(setup),
      sda: setup.sda,
      scl: setup.scl,
    })),
    globals: GLOBALS.filter((net) => !inRows.includes(net)).map((net) => globalLine(wiring, net)),
  };
}

function globalLine(wiring: Wiring, net: string): GlobalLine {
  return {
    net,
    sources: wiring.into(net).map(({ from }) => from),
    ends: wiring.outOf(net).flatMap(({ to }) => (/^(P\d|G[IO])/.test(to) ? to : [])),
  };
}

function rowPicture(wiring: Wiring, row: number, wanted: ReadonlySet<string>): RowPicture {
  const lines = wiring.lines.filter((line) => line.row === row);
  const broadcast = `Row${row}.bc`;
  const broadcasters = wiring.into(broadcast).map(({ from }) => from);
  return {
    row,
    inputs: lines.map(({ n, synchronised }) => ({
      net: `Row${row}.in${n}`,
      used: wanted.has(`Row${row}.in${n}`),
      synchronised,
      global: globalLine(wiring, wiring.into(`Row${row}.select${n}`)[0].from),
    })),
    broadcast: {
      net: broadcast,
      used: wanted.has(broadcast) || broadcasters.some((net) => wiring.blockOf(net)),
      from: broadcasters.find((net) => !wiring.blockOf(net)) ?? null,
    },
    blocks: blockPictures(wiring, row),
    outputs: lines.map(({ n, code, a, b }) => {
      const [net, lut] = [`Row${row}.out${n}`, `Row${row}.lut${n}`];
      return {
        net,
        used: wanted.has(net) || wiring.into(net).length > 0,
        lut: { net: lut, used: wanted.has(lut), code, a, b },
        globals: wiring.outOf(lut).map(({ to }) => globalLine(wiring, to)),
      };
    }),
  };
}

/** One for each block of the row, but one for all the blocks of a chain. */
function blockPictures(wiring: Wiring, row: number): BlockPicture[] {
  const names = FOUR.map((position) => blockName(wiring.chip.part, 4 * row + position));
  return names.flatMap((name): BlockPicture | [] => {
    const block = wiring.blockOf(name);
    if (!block) return { names: [name], summary: null, inputs: [], outputs: [] };
    const here = names.filter((other) => block.members.includes(other));
    return here[0] === name ? blockPicture(wiring, block, here) : [];
  });
}

function blockPicture(wiring: Wiring, block: BlockUse, names: readonly string[]): BlockPicture {
  const summary = summarise(block, wiring);
  const starts = names.includes(block.name);
  const outputs = block.outputs.filter(({ net }) => names.includes(net.split('.')[0]));
  return {
    names,
    summary: starts ? summary : { ...summary, facts: [`continues ${block.name}`] },
    inputs: starts ? block.inputs : [],
    outputs: outputs.flatMap((output) =>
      wiring.outOf(output.net).flatMap(({ to, link }) => (link ? { ...output, line: to } : [])),
    ),
  };
}
