/**
 * Of the drives on a pin the strongest wins. Resistors share it by their conductance. The analog mux bus takes the
 * resistors' currents into account itself, and gives way to anything stronger.
 */
export const Strength = { Open: 0, Resistor: 1, MuxBus: 2, Chip: 3, Buffer: 4, Part: 5, Ideal: 6 } as const;

/** One way of pulling a pin, towards `ofVdd * Vdd + volts`. */
export interface Drive {
  readonly strength: number;
  readonly ofVdd: number;
  readonly volts: number;
  readonly ohms: number;
  /** Whether it is meant as a voltage and not as a logic level. */
  readonly analog: boolean;
}

export function railDrive(strength: number, ofVdd: number): Drive {
  return Object.freeze({ strength, ofVdd, volts: 0, ohms: 0, analog: false });
}

export function voltageDrive(strength: number, volts: number): Drive {
  return Object.freeze({ strength, ofVdd: 0, volts, ohms: 0, analog: true });
}

export function resistorDrive(ohms: number, ofVdd: number): Drive {
  return Object.freeze({ strength: Strength.Resistor, ofVdd, volts: 0, ohms, analog: false });
}

export const OPEN = railDrive(Strength.Open, 0);
