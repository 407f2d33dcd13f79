/** Of the drives on a pin the strongest wins. Resistors share it by their conductance. */
export const Strength = { Open: 0, Resistor: 1, Chip: 2, Part: 3, Ideal: 4 } as const;

/** One way of pulling a pin, towards `ofVdd * Vdd + volts`. */
export interface Drive {
  readonly strength: number;
  readonly ofVdd: number;
  readonly volts: number;
  readonly ohms: number;
}

export function railDrive(strength: number, ofVdd: number): Drive {
  return Object.freeze({ strength, ofVdd, volts: 0, ohms: 0 });
}

export function voltageDrive(strength: number, volts: number): Drive {
  return Object.freeze({ strength, ofVdd: 0, volts, ohms: 0 });
}

export function resistorDrive(ohms: number, ofVdd: number): Drive {
  return Object.freeze({ strength: Strength.Resistor, ofVdd, volts: 0, ohms });
}

export const OPEN = railDrive(Strength.Open, 0);
