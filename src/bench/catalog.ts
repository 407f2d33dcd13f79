import * as v from 'valibot';
import { parsePin, pinName } from '../chip/catalog/pins.ts';
import type { ConfigOf, Kind, WrittenConfigOf } from './part.ts';
import { button } from './parts/button.ts';
import { clock } from './parts/clock.ts';
import { encoder } from './parts/encoder.ts';
import { generator } from './parts/generator.ts';
import { i2cMaster } from './parts/i2c-master.ts';
import { i2cMemory } from './parts/i2c-memory.ts';
import { lcd } from './parts/lcd.ts';
import { led } from './parts/led.ts';
import { pad } from './parts/pad.ts';
import { capacitor, pullDown, pullUp, resistor } from './parts/passive.ts';
import { recording } from './parts/recording.ts';
import { serial } from './parts/serial.ts';
import { sevenSegment } from './parts/seven-segment.ts';
import { potentiometer, slider } from './parts/slider.ts';
import { spiMaster } from './parts/spi-master.ts';
import { spiMemory } from './parts/spi-memory.ts';
import { toggleSwitch } from './parts/switch.ts';
import { voltmeter } from './parts/voltmeter.ts';
import { wire } from './parts/wire.ts';
import { checked } from './values.ts';

const displays = { led, 'seven-segment': sevenSegment, lcd, voltmeter };
const controls = { button, switch: toggleSwitch, encoder, pad };
const sources = { clock, slider, potentiometer, generator, recording };
const buses = {
  serial,
  'i2c-master': i2cMaster,
  'i2c-memory': i2cMemory,
  'spi-master': spiMaster,
  'spi-memory': spiMemory,
};
const passive = { 'pull-up': pullUp, 'pull-down': pullDown, resistor, capacitor, wire };

export const PART_GROUPS = { displays, controls, sources, buses, passive };

const KINDS = { ...displays, ...controls, ...sources, ...buses, ...passive };

type Kinds = typeof KINDS;

export type PartType = keyof Kinds;

/** A part as it is written in a scenario or a saved lab. */
export type PartConfig<Type extends PartType = PartType> = {
  [Each in Type]: { type: Each } & WrittenConfigOf<Kinds[Each]['keys']>;
}[Type];

/** The same with its defaults filled in. */
export type FullPartConfig<Type extends PartType = PartType> = {
  [Each in Type]: { type: Each } & ConfigOf<Kinds[Each]['keys']>;
}[Type];

export type ModelOf<Type extends PartType> = ReturnType<Kinds[Type]['create']>;

export const PART_TYPES = Object.keys(KINDS) as PartType[];

export function kindOf(type: PartType): Kind {
  return KINDS[type] as Kind;
}

const MOST_ID_LENGTH = 40;
const ID_MESSAGE = `Expected a name of 1 to ${MOST_ID_LENGTH} characters.`;

export const partId = v.pipe(v.string(ID_MESSAGE), v.nonEmpty(ID_MESSAGE), v.maxLength(MOST_ID_LENGTH, ID_MESSAGE));

/** Checks each key by itself; `checkPart` also checks them together. */
export const partSchema = v.variant(
  'type',
  PART_TYPES.map((type) => {
    const entries = Object.entries(kindOf(type).keys).map(([name, { schema }]) => [name, schema] as const);
    return v.strictObject({ id: partId, type: v.literal(type), ...Object.fromEntries(entries) });
  }),
  ({ received }) => `Expected one of ${PART_TYPES.join(', ')}; not ${received}.`,
);

/** The pins that a part is wired to, spelled as the chip spells them. */
export function pinsOf(config: FullPartConfig): string[] {
  const kind = kindOf(config.type);
  const values: Record<string, unknown> = config;
  const ofKeys = Object.entries(kind.keys).flatMap(([name, { control }]) =>
    control === 'pin' || control === 'pins' ? ((values[name] ?? []) as string | string[]) : [],
  );
  return (kind.pins?.(config) ?? ofKeys).map((name) => pinName(parsePin(name)!));
}

/** Throws if anything is wrong with it, whatever the chip. */
export function checkPart(written: unknown): FullPartConfig {
  const config = checked(partSchema, written) as FullPartConfig;
  const twice = pinsOf(config).find((pin, index, pins) => pins.indexOf(pin) !== index);
  const fault = twice ? `${twice} is given twice.` : kindOf(config.type).fault?.(config);
  if (fault) throw new Error(fault);
  return Object.freeze(config);
}
