import { lookUp, usesA, usesB } from '../../../sim/lookup-table.ts';

const ALL = 0b1111;

export function withBit(word: number, bit: number, on: boolean): number {
  return on ? word | (1 << bit) : word & ~(1 << bit);
}

/** The logic from the blocks' comparators to ACMP0 to ACMP3. Each word has a bit for each column. */
export class ComparatorBuses {
  /** The blocks' comparators. Row 2's switched-capacitor blocks are four bits up from row 1's. */
  continuous = 0;
  switched = 0;
  /** Those with CompBus set. */
  continuousDrivers = 0;
  switchedDrivers = 0;
  /** The continuous-time comparators that pass in PHI1, and those that pass in PHI2. */
  passInPhi1 = ALL;
  passInPhi2 = ALL;
  /** The columns whose latch is bypassed, open in PHI2, or clocked by the undivided source. */
  bypassed = 0;
  openInPhi2 = ALL;
  strobed = 0;
  /** Clear where a gate is shut. */
  gates = ALL;

  /** The stages, in order. */
  passed = 0;
  cbus = 0;
  latched = 0;
  acmp = 0;

  private readonly codes = [0, 0, 0, 0];
  /** All four LUTs at once. */
  private readonly table = new Uint8Array(ALL + 1);

  /** False if it had that code already. */
  setLut(column: number, code: number): boolean {
    if (code === this.codes[column]) return false;
    this.codes[column] = code;
    for (let inputs = 0; inputs <= ALL; inputs++) {
      const high = lookUp(code, (inputs >> column) & 1, (inputs >> ((column + 1) & 3)) & 1) === 1;
      this.table[inputs] = withBit(this.table[inputs], column, high);
    }
    return true;
  }

  /** `inPhi2` has the columns that are in PHI2, and `clocked` those whose source has just risen. True on a change. */
  update(inPhi2: number, clocked: number): boolean {
    const passing = (this.passInPhi1 & ~inPhi2) | (this.passInPhi2 & inPhi2);
    const passed = ((this.continuous & passing) | (this.passed & ~passing)) & this.continuousDrivers;
    const switched = this.switched & this.switchedDrivers;
    const cbus = (passed | switched | (switched >> 4)) & ALL;
    const open = this.bypassed | (this.openInPhi2 & inPhi2) | (this.strobed & clocked);
    const latched = (cbus & open) | (this.latched & ~open);
    const acmp = this.table[latched & this.gates];
    if (passed === this.passed && cbus === this.cbus && latched === this.latched && acmp === this.acmp) return false;
    this.passed = passed;
    this.cbus = cbus;
    this.latched = latched;
    this.acmp = acmp;
    return true;
  }

  /** The columns whose comparators these ACMPs depend on. */
  feeding(outputs: number): number {
    let columns = 0;
    for (let column = 0; outputs >> column !== 0; column++) {
      if (((outputs >> column) & 1) === 0) continue;
      if (usesA(this.codes[column])) columns |= 1 << column;
      if (usesB(this.codes[column])) columns |= 1 << ((column + 1) & 3);
    }
    return columns;
  }

  /** The columns where the passing of phases alone may change something. */
  get restless(): number {
    const { switchedDrivers } = this;
    const waiting = ((this.continuous ^ this.passed) & this.continuousDrivers) | (this.cbus ^ this.latched);
    return (switchedDrivers | (switchedDrivers >> 4) | waiting) & ALL;
  }
}
