import type { ComparatorBuses } from './comparator-buses.ts';
import { AGND, HIGH_RAIL, LOW_RAIL, VDD, type Element } from './elements.ts';

/** What the opamp does in a phase. */
export const INTEGRATES = 0;
export const OPEN_LOOP = 1;
/** The output is at AGND, and the feedback capacitor is left alone or emptied. */
export const GROUNDED = 2;
export const CLEARED = 3;

/** Less charge is dropped, so that a filter on a steady input comes to an exact rest and can be skipped. */
const DEAD_BAND = 1e-11;

/**
 * One of a switched-capacitor block's two phases. Charge is conserved at the summing node: what the input capacitors
 * have lost since the phase began is on the feedback capacitor. Voltages are from AGND, and charges are unit capacitors
 * times volts.
 *
 * A phase reads only its own starting state and writes only the other's. So it can be evaluated any number of times
 * while it lasts, and the evaluation at its end is the one that counts.
 */
export class SwitchedPhase implements Element {
  /** The nodes that the output depends on in this phase, and those that must be known at its end. */
  inputs: readonly number[] = [];
  sampled: readonly number[] = [];
  other: SwitchedPhase = this;

  mode = GROUNDED;
  /** One over the feedback capacitor. */
  perF = 1 / 16;
  /** The node on A's far plate. With `steered` set to 1, CBUS moves it from RefLo to RefHi. */
  a = AGND;
  steered = 0;
  aCap = 0;
  b = AGND;
  switchedBCap = 0;
  /** The capacitors that stay on the summing node in both phases. */
  hasFixedCaps = false;
  fixedBCap = 0;
  c = AGND;
  cCap = 0;
  partner = AGND;
  partnerCap = 0;

  /** At its start: the voltage on the feedback capacitor, and the charge on those that are on the summing node. */
  held = 0;
  stored = 0;
  /** At its start: the charge that has reached the summing node while the loop was open. */
  residue = 0;

  constructor(
    readonly output: number,
    readonly isSecond: boolean,
    private readonly buses: ComparatorBuses,
    private readonly column: number,
  ) {}

  evaluate(volts: Float64Array): void {
    const { other, mode } = this;
    const ground = volts[AGND];
    let charge = 0;
    if (this.hasFixedCaps) {
      charge =
        this.fixedBCap * (volts[this.b] - ground) +
        this.cCap * (volts[this.c] - ground) +
        this.partnerCap * (volts[this.partner] - ground);
    }
    other.stored = charge;
    if (this.isSecond) charge += this.chargeOnA(volts) + this.switchedBCap * (volts[this.b] - ground);
    const moved = this.stored - charge;
    let { held } = this;
    let output = ground;
    if (mode === INTEGRATES) {
      if (Math.abs(moved) > DEAD_BAND) held += moved * this.perF;
      output += held;
      if (output > volts[HIGH_RAIL] || output < volts[LOW_RAIL]) {
        output = output > ground ? volts[HIGH_RAIL] : volts[LOW_RAIL];
        held = output - ground;
      }
    } else if (mode === CLEARED) held = 0;
    else if (mode === OPEN_LOOP) {
      const residue = this.residue + moved;
      if (other.mode === OPEN_LOOP) other.residue = residue;
      output = residue > 0 ? volts[VDD] : 0;
    }
    other.held = held;
    volts[this.output] = output;
  }

  /** Ends a first phase, which has just been evaluated: the A capacitor takes its charge into the second. */
  sample(volts: Float64Array): void {
    this.other.stored += this.chargeOnA(volts);
  }

  private chargeOnA(volts: Float64Array): number {
    const plate = this.steered === 0 ? this.a : this.a + ((this.buses.cbus >> this.column) & 1);
    return this.aCap * (volts[plate] - volts[AGND]);
  }
}
