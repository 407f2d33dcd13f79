/* The library's public types. They stand alone, so that nothing inside the simulator becomes part of the promise. */

/** Seconds, or a time with its unit: `0.02`, `'20ms'`. */
export type Time = number | string;

/** A path, or a `file:` URL object. */
export type FilePath = string | { readonly href: string };

/** Text, which goes as UTF-8, or bytes. */
export type Data = string | ArrayLike<number>;

/** What an ideal source does to a pin. A number is a voltage. */
export type Drive = 'low' | 'high' | 'open' | number;

/** A bench part, with the same keys as in a scenario file. They are checked when it is added. */
export interface Part {
  id: string;
  type: string;
  [key: string]: unknown;
}

/** One step of a scenario file, as an object: `{ press: { part: 'start', for: '50ms' } }`. */
export type Step = Record<string, unknown>;

export interface LabOptions {
  /** A part number such as `'CY8C28445'`. By default it is worked out from the firmware. */
  chip?: string;
  /** In volts; 5 by default. */
  vdd?: number;
  /** Of the die, in degrees Celsius; 25 by default. */
  temperature?: number;
  /** What is on the bench at power-on. */
  parts?: readonly Part[];
}

export interface Cpu {
  state: 'running' | 'sleeping' | 'halted' | 'reset';
  pc: number;
  a: number;
  x: number;
  sp: number;
  f: number;
}

export interface Warning {
  message: string;
  /** Seconds since power-on. */
  time: number;
  /** Where the program was. Absent for a warning about the firmware's file. */
  pc?: number;
}

/** The means are over the whole periods from the first rising edge to the last, and are absent if there are none. */
export interface Measurement {
  /** Rising and falling together. */
  edges: number;
  /** In hertz. */
  frequency?: number;
  /** From 0 to 1. */
  duty?: number;
  /** In seconds. */
  highTime?: number;
  /** In volts. Absent for a logic signal inside the chip. */
  min?: number;
  max?: number;
}

export interface I2cTransfer {
  /** Of 7 bits. */
  address: number;
  write?: Data;
  /** How many bytes to read. */
  read?: number;
}

export interface I2cResult {
  /** Whether the address was acknowledged. */
  acknowledged: boolean;
  read: number[];
}
