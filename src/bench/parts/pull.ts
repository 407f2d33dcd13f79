import { resistorDrive } from '../../sim/drive.ts';
import type { Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { pin } from '../values.ts';

const OHMS = 4700;

export const PULL_UP = resistorDrive(OHMS, 1);
export const PULL_DOWN = resistorDrive(OHMS, 0);

const keys = { pin: key('Pin', 'pin', pin) };

class Pull extends Part<ConfigOf<typeof keys>> {
  constructor(leads: Leads, config: ConfigOf<typeof keys>, up: boolean) {
    super(leads, config);
    leads.driver(config.pin).set(up ? PULL_UP : PULL_DOWN);
  }
}

export const pullUp = defineKind({
  title: 'Pull-up',
  summary: '4.7 kΩ to Vdd',
  keys,
  create: (leads, config) => new Pull(leads, config, true),
});

export const pullDown = defineKind({
  title: 'Pull-down',
  summary: '4.7 kΩ to ground',
  keys,
  create: (leads, config) => new Pull(leads, config, false),
});
