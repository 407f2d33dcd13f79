import { Moving, Phased, type Definition, type Element } from './elements.ts';
import { Program } from './program.ts';

/** In what a node depends on, bits 0 to 3 are the columns' phases. */
const COLUMNS = 0b1111;
const MOVES = 0b10000;

/** The counts of all four columns' clocks, two bits each, are called the position. */
export function positionBits(columns: number): number {
  let bits = 0;
  for (let column = 0; column < 4; column++) if ((columns >> column) & 1) bits |= 0b11 << (2 * column);
  return bits;
}

/**
 * The analog circuit as it is wired at one time. Rewiring makes a new one, and checkpoints pass over what is frozen.
 * Nodes that depend on neither time nor phase are static: they keep their voltages until `refresh`.
 */
export class Network {
  private readonly dependence: readonly number[];
  private readonly statics: Program;
  private readonly cones: (Cone | undefined)[] = [];

  /** By node. One with no definition keeps the voltage that is put there. */
  constructor(
    readonly definitions: readonly (Definition | null)[],
    readonly volts: Float64Array,
  ) {
    const defined: number[] = [];
    for (let node = 0; node < definitions.length; node++) if (definitions[node] !== null) defined.push(node);
    this.dependence = findDependence(definitions, defined);
    this.statics = Program.of(defined, (node) => (this.varies(node) ? null : (definitions[node] as Element)), volts);
    Object.freeze(this);
  }

  refresh(): void {
    this.statics.runAt(0);
  }

  varies(node: number): boolean {
    return this.dependence[node] !== 0;
  }

  /** The columns whose phases the node depends on, a bit each. */
  columnsOf(node: number): number {
    return this.dependence[node] & COLUMNS;
  }

  coneOf(node: number): Cone {
    return (this.cones[node] ??= new Cone(this, [node]));
  }
}

/** Some nodes, and all that must be worked out to know them. */
export class Cone {
  /** The columns whose phases it depends on, a bit each. */
  readonly columns: number;
  readonly moving: readonly Moving[];

  private readonly mask: number;
  private readonly programs: (Program | undefined)[];

  /** `needed` may narrow the targets down for a position. */
  constructor(
    private readonly network: Network,
    targets: readonly number[],
    private readonly needed: (position: number) => readonly number[] = () => targets,
  ) {
    const reached = [...upstream(network.definitions, targets)];
    this.moving = reached.map((node) => network.definitions[node]).filter((element) => element instanceof Moving);
    this.columns = targets.reduce((columns, node) => columns | network.columnsOf(node), 0);
    this.mask = positionBits(this.columns);
    this.programs = Array<Program | undefined>(this.mask + 1);
    Object.freeze(this);
  }

  evaluate(position: number, time: number): void {
    this.programAt(position).runAt(time);
  }

  programAt(position: number): Program {
    return this.programs[position & this.mask] ?? this.compile(position & this.mask);
  }

  private compile(position: number): Program {
    const { network } = this;
    const elementOf = (node: number): Element | null => {
      const definition = network.varies(node) ? network.definitions[node] : null;
      if (!(definition instanceof Phased)) return definition;
      return definition.byCount[(position >> (2 * definition.column)) & 0b11];
    };
    return (this.programs[position] = Program.of(this.needed(position), elementOf, network.volts));
  }
}

/** The nodes and all that they depend on, in any phase. */
export function upstream(definitions: readonly (Definition | null)[], nodes: readonly number[]): Set<number> {
  const reached = new Set(nodes);
  for (const node of reached) for (const input of definitions[node]?.inputs ?? []) reached.add(input);
  return reached;
}

function findDependence(definitions: readonly (Definition | null)[], defined: readonly number[]): number[] {
  const dependence = Array<number>(definitions.length).fill(0);
  for (let changed = true; changed;) {
    changed = false;
    for (const node of defined) {
      const definition = definitions[node]!;
      const { inputs } = definition;
      let bits = definition instanceof Phased ? 1 << definition.column : definition instanceof Moving ? MOVES : 0;
      for (let i = 0; i < inputs.length; i++) bits |= dependence[inputs[i]];
      changed ||= bits !== dependence[node];
      dependence[node] = bits;
    }
  }
  return dependence;
}
