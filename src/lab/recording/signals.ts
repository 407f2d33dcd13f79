import { bondedPins, parsePin, pinName } from '../../chip/catalog/pins.ts';
import type { Chip } from '../../chip/chip.ts';
import type { Net } from '../../sim/net.ts';
import type { Voltage } from '../../sim/voltage.ts';

/** Something that can be recorded. Its `id` is its name, but a pin's voltage is `P0[3].v`. */
export type Signal =
  | { readonly kind: 'net'; readonly id: string; readonly net: Net }
  | { readonly kind: 'voltage'; readonly id: string; readonly voltage: Voltage }
  | { readonly kind: 'interrupts'; readonly id: string };

export const INTERRUPTS = 'Interrupts';

const VOLTAGE_SUFFIX = /[._]v$/i;

export function pinVoltageId(pin: string): string {
  return `${pin}.v`;
}

/** By any spelling that a scenario allows. */
export function findSignal(chip: Chip, name: string): Signal | undefined {
  if (name.toLowerCase() === INTERRUPTS.toLowerCase()) return { kind: 'interrupts', id: INTERRUPTS };
  const net = chip.findNet(name);
  if (net) return { kind: 'net', id: net.name, net };
  const bare = name.replace(VOLTAGE_SUFFIX, '');
  const pin = parsePin(bare);
  const { analog } = chip;
  // A pin's voltage is recorded only while it is analog, so that a fast digital pin costs nothing.
  const voltage =
    pin === undefined ? analog.findVoltage(bare) : analog.analogPins.find((it) => it.name === pinName(pin));
  return voltage && { kind: 'voltage', id: voltageId(chip, voltage), voltage };
}

export function voltageId(chip: Chip, { name }: Voltage): string {
  return chip.findNet(name) ? pinVoltageId(name) : name;
}

export function pinNames(chip: Chip): string[] {
  return bondedPins(chip.part).map(pinName);
}

export function blockOutputNames(chip: Chip): string[] {
  return chip.nets.all
    .map(({ name }) => name)
    .filter((name) => /^D[BC][BC]\d\d\.out$/.test(name))
    .sort((a, b) => a.slice(3).localeCompare(b.slice(3)));
}

/** The signals with these names, each pin followed by its voltage. */
export function withPinVoltages(chip: Chip, names: readonly string[]): Signal[] {
  const signals = new Map<string, Signal>();
  for (const name of names) {
    const signal = findSignal(chip, name);
    if (!signal) throw new Error(`The ${chip.part.name} has no signal "${name}".`);
    signals.set(signal.id, signal);
    const voltage = parsePin(name) === undefined ? undefined : findSignal(chip, pinVoltageId(signal.id));
    if (voltage) signals.set(voltage.id, voltage);
  }
  return [...signals.values()];
}
