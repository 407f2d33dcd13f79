import * as v from 'valibot';
import { OPEN, resistorDrive } from '../../sim/drive.ts';
import type { Driver } from '../../sim/driver.ts';
import type { Leads } from '../leads.ts';
import { Part, defineKind, key } from '../part.ts';
import { capacitance, oneOf, pin, readQuantity, resistance } from '../values.ts';

export const PULL_OHMS = 4700;
const RAILS = ['ground', 'vdd'] as const;

/** Enough to move a pin that is let go, and next to no load on one that is driven. */
export const LEAK_OHMS = 1e12;
export const PULL_UP = resistorDrive(PULL_OHMS, 1);

/** The rail at a part's other end. */
export const RAIL_KEY = key('Other end', RAILS, v.optional(oneOf(...RAILS), 'ground'));

const keys = { pin: key('Pin', 'pin', pin) };

function passive<Config extends { id: string; pin: string }>(
  leads: Leads,
  config: Config,
  connect: (driver: Driver) => void,
): Part<Config> {
  connect(leads.driver(config.pin));
  return new Part(leads, config);
}

export const pullUp = defineKind({
  title: 'Pull-up',
  summary: '4.7 kΩ to Vdd',
  keys,
  create: (leads, config) => passive(leads, config, (driver) => driver.set(PULL_UP)),
});

export const pullDown = defineKind({
  title: 'Pull-down',
  summary: '4.7 kΩ to ground',
  keys,
  create: (leads, config) => passive(leads, config, (driver) => driver.set(resistorDrive(PULL_OHMS, 0))),
});

export const resistor = defineKind({
  title: 'Resistor',
  summary: 'To ground or to Vdd',
  keys: {
    ...keys,
    resistance: key('Resistance', 'text', resistance, '10kohm'),
    to: RAIL_KEY,
    through: key('Through an open-drain pin', 'pin', v.optional(pin)),
  },
  create(leads, config) {
    const rail = Number(config.to === 'vdd');
    const drive = resistorDrive(readQuantity(config.resistance, 'resistance'), rail);
    if (config.through === undefined) return passive(leads, config, (driver) => driver.set(drive));
    leads.driver(config.through).set(resistorDrive(LEAK_OHMS, 1 - rail));
    const gate = leads.net(config.through);
    return passive(leads, config, (driver) => driver.follow(gate, rail ? OPEN : drive, rail ? drive : OPEN));
  },
});

export const capacitor = defineKind({
  title: 'Capacitor',
  summary: 'To ground, for capacitive sensing',
  keys: { ...keys, capacitance: key('Capacitance', 'text', capacitance, '10nF') },
  create: (leads, config) =>
    passive(leads, config, (driver) => driver.load(readQuantity(config.capacitance, 'capacitance'))),
});
