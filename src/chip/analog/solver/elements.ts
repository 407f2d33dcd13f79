import type { VoltageSource } from '../../../sim/voltage.ts';

/* Every voltage is one slot of a Float64Array, and a node is that slot's number. These come first on every part. */
export const VSS = 0;
export const VDD = 1;
export const VBG = 2;
export const VTEMP = 3;
export const AGND = 4;
/** RefHi follows RefLo, so that a comparator's bit can choose between them. */
export const REF_LO = 5;
export const REF_HI = 6;
export const FIXED_NAMES: readonly string[] = Object.freeze(['Vss', 'Vdd', 'Vbg', 'Vtemp', 'AGND', 'RefLo', 'RefHi']);
export const HALF_VDD = 7;
export const PIN_THRESHOLD = 8;
/** Where amplifiers clip. Solving a loop moves them out of the way for a moment. */
export const LOW_RAIL = 9;
export const HIGH_RAIL = 10;
/** Not a voltage but the tick being worked out, which as an argument would be boxed at every call. */
export const TIME = 11;
export const FIRST_FREE_NODE = 12;
export const MOST_NODES = 160;

/** Works one node's voltage out from others, and changes no state. */
export interface Element {
  readonly inputs: readonly number[];
  evaluate(volts: Float64Array): void;
}

/** A node that is wired differently in each of the four counts of a column's clock. */
export class Phased {
  readonly inputs: readonly number[];

  constructor(
    readonly column: number,
    readonly byCount: readonly Element[],
  ) {
    this.inputs = [...new Set(byCount.flatMap(({ inputs }) => inputs))];
  }
}

export type Definition = Element | Phased;

function clip(volts: Float64Array, value: number): number {
  return value > volts[HIGH_RAIL] ? volts[HIGH_RAIL] : value < volts[LOW_RAIL] ? volts[LOW_RAIL] : value;
}

/** A node and its weight. */
export type Weighted = readonly [number, number];

/** A weighted sum that clips at the rails: a wire, a divider or an amplifier with feedback. */
export class Sum implements Element {
  inputs: readonly number[];
  private weights: readonly number[];

  constructor(
    private readonly output: number,
    terms: readonly Weighted[],
  ) {
    const used = terms.filter(([, weight]) => weight !== 0);
    this.inputs = used.map(([node]) => node);
    this.weights = used.map(([, weight]) => weight);
  }

  static copy(output: number, input: number): Sum {
    return new Sum(output, [[input, 1]]);
  }

  static mean(output: number, inputs: readonly number[]): Sum {
    return new Sum(
      output,
      inputs.map((node) => [node, 1 / inputs.length]),
    );
  }

  evaluate(volts: Float64Array): void {
    const { inputs, weights } = this;
    let sum = 0;
    for (let i = 0; i < inputs.length; i++) sum += weights[i] * volts[inputs[i]];
    volts[this.output] = clip(volts, sum);
  }

  /** Whether both need the same nodes worked out before them. */
  orderedLike(other: Sum, definitions: readonly (Definition | null)[]): boolean {
    const [own, its] = [this, other].map(({ inputs }) => inputs.filter((node) => definitions[node] !== null));
    return own.length === its.length && own.every((node, i) => node === its[i]);
  }

  become({ inputs, weights }: Sum): void {
    this.inputs = inputs;
    this.weights = weights;
  }

  equals({ inputs, weights }: Sum): boolean {
    return (
      inputs.length === this.inputs.length &&
      inputs.every((node, i) => node === this.inputs[i] && weights[i] === this.weights[i])
    );
  }
}

const NO_INPUTS: readonly number[] = Object.freeze([]);

/** A node that follows a function of time: a generator on a pin, or a capacitor that is being charged. */
export class Moving implements Element {
  readonly inputs = NO_INPUTS;

  constructor(
    readonly output: number,
    public source: VoltageSource,
  ) {}

  evaluate(volts: Float64Array): void {
    volts[this.output] = this.source.voltsAt(volts[TIME]);
  }
}

/** A comparator's output: one rail or the other. */
export class Rail implements Element {
  readonly inputs = NO_INPUTS;

  constructor(
    private readonly output: number,
    private readonly comparator: { readonly high: boolean },
  ) {}

  evaluate(volts: Float64Array): void {
    volts[this.output] = this.comparator.high ? volts[VDD] : 0;
  }
}

export function sameDefinition(a: Definition | null, b: Definition | null): boolean {
  if (a instanceof Sum && b instanceof Sum) return a.equals(b);
  if (a instanceof Phased && b instanceof Phased)
    return a.byCount.every((element, count) => element instanceof Sum && sameDefinition(element, b.byCount[count]));
  return a === b;
}
