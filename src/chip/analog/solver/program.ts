import { HIGH_RAIL, LOW_RAIL, Moving, TIME, VDD, type Element } from './elements.ts';
import { SwitchedPhase } from './switched-phase.ts';

/** Further out than any unclipped loop should reach. */
const FAR_RAIL_VOLTS = 1e9;
const SMALL_STEP_VOLTS = 1e-7;
const CLOSE_ENOUGH_VOLTS = 1e-9;
const MOST_ROUNDS = 8;
const SINGULAR = 1e-6;

/** Elements in an order that works out each after its inputs. Where they form loops, it solves the loops. */
export class Program {
  /** Whether its results depend on the time. */
  readonly moves: boolean;
  /** Whether they depend on neither the time nor a switched-capacitor block. */
  readonly idle: boolean;

  /** The equations of the loops, one to a row, with the constant term last. */
  private readonly matrix: Float64Array[];
  private readonly guess: Float64Array;

  /** `cuts` are the nodes that are read before they are worked out. */
  private constructor(
    private readonly elements: readonly Element[],
    private readonly cuts: readonly number[],
    private readonly volts: Float64Array,
  ) {
    this.moves = elements.some((element) => element instanceof Moving);
    this.idle = !this.moves && !elements.some((element) => element instanceof SwitchedPhase);
    this.matrix = cuts.map(() => new Float64Array(cuts.length + 1));
    this.guess = cuts.length === 0 ? volts : new Float64Array(cuts.length);
  }

  /** Takes in whatever the targets need. `elementOf` gives null for a node that is known already. */
  static of(targets: readonly number[], elementOf: (node: number) => Element | null, volts: Float64Array): Program {
    const elements: Element[] = [];
    const cuts = new Set<number>();
    const finished = Array<boolean | undefined>(volts.length);
    const visit = (node: number): void => {
      if (finished[node] === false) cuts.add(node);
      const element = finished[node] === undefined ? elementOf(node) : null;
      if (element === null) return;
      finished[node] = false;
      for (let i = 0; i < element.inputs.length; i++) visit(element.inputs[i]);
      finished[node] = true;
      elements.push(element);
    };
    targets.forEach(visit);
    return new Program(elements, [...cuts], volts);
  }

  runAt(time: number): void {
    this.volts[TIME] = time;
    if (this.cuts.length === 0) this.pass();
    else this.solve();
  }

  private pass(): void {
    const { elements, volts } = this;
    for (let i = 0; i < elements.length; i++) elements[i].evaluate(volts);
  }

  /** Newton's method. Without clipping the loops are linear, so the first step is exact unless something clips. */
  private solve(): void {
    const { volts, guess } = this;
    guess.fill(0);
    volts[LOW_RAIL] = -FAR_RAIL_VOLTS;
    volts[HIGH_RAIL] = FAR_RAIL_VOLTS;
    this.tryGuess();
    this.improveGuess(1);
    volts[LOW_RAIL] = 0;
    volts[HIGH_RAIL] = volts[VDD];
    for (let round = 0; this.tryGuess() > CLOSE_ENOUGH_VOLTS && round < MOST_ROUNDS; round++)
      this.improveGuess(SMALL_STEP_VOLTS);
  }

  /** Gives the largest error, and leaves each as its equation's constant term. */
  private tryGuess(): number {
    const { cuts, guess, matrix, volts } = this;
    for (let i = 0; i < cuts.length; i++) volts[cuts[i]] = guess[i];
    this.pass();
    let worst = 0;
    for (let i = 0; i < cuts.length; i++) {
      matrix[i][cuts.length] = volts[cuts[i]] - guess[i];
      worst = Math.max(worst, Math.abs(matrix[i][cuts.length]));
    }
    return worst;
  }

  private improveGuess(step: number): void {
    const { cuts, guess, matrix, volts } = this;
    const size = cuts.length;
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) volts[cuts[i]] = i === j ? guess[i] + step : guess[i];
      this.pass();
      for (let i = 0; i < size; i++)
        matrix[i][j] = Number(i === j) - (volts[cuts[i]] - guess[i] - matrix[i][size]) / step;
    }
    eliminate(matrix);
    for (let i = 0; i < size; i++) guess[i] = Math.min(Math.max(guess[i] + matrix[i][size], 0), volts[VDD]);
  }
}

/** Gauss-Jordan elimination, which leaves the solution in the last column. */
function eliminate(matrix: Float64Array[]): void {
  const size = matrix.length;
  for (let j = 0; j < size; j++) {
    for (let i = j + 1; i < size; i++)
      if (Math.abs(matrix[i][j]) > Math.abs(matrix[j][j])) [matrix[i], matrix[j]] = [matrix[j], matrix[i]];
    const row = matrix[j];
    // A loop whose gain is exactly 1 has no one solution, and just takes what came round.
    const pivot = Math.abs(row[j]) < SINGULAR ? 1 : row[j];
    for (let k = j; k <= size; k++) row[k] /= pivot;
    for (let i = 0; i < size; i++) {
      const factor = i === j ? 0 : matrix[i][j];
      for (let k = j; k <= size; k++) matrix[i][k] -= factor * row[k];
    }
  }
}
