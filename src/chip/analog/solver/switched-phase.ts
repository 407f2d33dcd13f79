import type { ComparatorBuses } from './comparator-buses.ts';
import { AGND, UNUSED, VDD, clip, type Element } from './elements.ts';

/** What the opamp does in a phase. */
export const GROUNDED = 0;
export const INTEGRATES = 1;
export const OPEN_LOOP = 2;

/** A smaller change is dropped, so that a filter on a steady input comes to an exact rest and can be skipped. */
const DEAD_BAND_VOLTS = 1e-12;

/** What a switched-capacitor block keeps from phase to phase. */
export class Charges {
  /** The voltage on the feedback capacitor. */
  held = 0;
  /** What has reached the summing node with the loop open. */
  residue = 0;
}

/**
 * One of a switched-capacitor block's two phases. Charge is conserved at the summing node: what the input capacitors
 * have lost since the end of the phase before is on the feedback capacitor. Charges are unit capacitors times volts
 * above AGND.
 */
export class SwitchedPhase implements Element {
  /** The nodes that the output depends on in this phase, and those that must be known at its end. */
  inputs: readonly number[] = [];
  sampled: readonly number[] = [];
  other!: SwitchedPhase;

  mode = GROUNDED;
  clearsFeedback = false;
  clearsResidue = false;
  fCap = 16;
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
  /** Keeps the output when the phase ends, as the analog bus does. */
  busHold = UNUSED;

  /** The charge, at the end of the other phase, on the capacitors that are on the summing node in this one. */
  stored = 0;
  /** The output at the end of this phase, or with the loop open the residue. */
  result = 0;
  private fixedCharge = 0;
  private charge = 0;

  constructor(
    private readonly output: number,
    private readonly isSecond: boolean,
    private readonly charges: Charges,
    private readonly buses: ComparatorBuses,
    private readonly column: number,
    /** Its bit in the buses' word `switched`. */
    private readonly comparatorBit: number,
  ) {}

  evaluate(volts: Float64Array): void {
    const ground = volts[AGND];
    let charge = 0;
    if (this.hasFixedCaps) {
      charge =
        this.fixedBCap * (volts[this.b] - ground) +
        this.cCap * (volts[this.c] - ground) +
        this.partnerCap * (volts[this.partner] - ground);
    }
    this.fixedCharge = charge;
    if (this.isSecond) charge += this.chargeOnA(volts) + this.switchedBCap * (volts[this.b] - ground);
    this.charge = charge;
    const moved = this.stored - charge;
    if (this.mode === INTEGRATES) volts[this.output] = clip(volts, ground + this.charges.held + moved / this.fCap);
    else if (this.mode === GROUNDED) volts[this.output] = ground;
    else volts[this.output] = this.charges.residue + moved > 0 ? volts[VDD] : 0;
  }

  /** Ends the phase, which has just been evaluated. True if anything is not as it was a cycle ago. */
  commit(volts: Float64Array): boolean {
    const { charges, other } = this;
    const output = volts[this.output] - volts[AGND];
    let result = output;
    if (this.mode === INTEGRATES) {
      if (Math.abs(output - charges.held) > DEAD_BAND_VOLTS) charges.held = output;
    } else if (this.mode === OPEN_LOOP) result = charges.residue += this.stored - this.charge;
    else {
      if (this.clearsFeedback) charges.held = 0;
      if (this.clearsResidue) charges.residue = 0;
    }
    let stored = this.fixedCharge;
    if (this.isSecond) {
      const { buses } = this;
      buses.switched = output > 0 ? buses.switched | this.comparatorBit : buses.switched & ~this.comparatorBit;
      volts[this.busHold] = volts[this.output];
    } else stored += this.chargeOnA(volts);
    const changed = result !== this.result || stored !== other.stored;
    this.result = result;
    other.stored = stored;
    return changed;
  }

  private chargeOnA(volts: Float64Array): number {
    return this.aCap * (volts[this.a + ((this.buses.cbus >> this.column) & this.steered)] - volts[AGND]);
  }
}
