import { parsePin, pinName } from '../chip/catalog/pins.ts';
import type { Chip } from '../chip/chip.ts';
import type { Net } from '../sim/net.ts';
import type { Voltage } from '../sim/voltage.ts';
import { nearest } from './nearest.ts';

/** A pin has both; an inner signal has one. */
export interface Source {
  net?: Net;
  voltage?: Voltage;
}

/** Throws if the chip has no signal of that name. */
export function findSource(chip: Chip, name: string): Source {
  const pin = parsePin(name);
  const net = chip.findNet(name);
  if (pin !== undefined && !net) throw new Error(`The ${chip.part.name} has no pin "${name}".`);
  const voltage = chip.analog.findVoltage(pin === undefined ? name : pinName(pin));
  if (net || voltage) return { net, voltage };
  const known = [...chip.nets.all, ...chip.analog.voltages].map((signal) => signal.name);
  throw new Error(`The ${chip.part.name} has no signal "${name}". The nearest is ${nearest(name, known)}.`);
}
