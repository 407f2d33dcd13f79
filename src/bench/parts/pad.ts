import * as v from 'valibot';
import type { Leads } from '../leads.ts';
import { defineKind, key, type ConfigOf } from '../part.ts';
import { capacitance, pin, readQuantity } from '../values.ts';
import { Held } from './held.ts';

const keys = {
  pin: key('Pin', 'pin', pin),
  capacitance: key('Capacitance', 'text', v.optional(capacitance, '10pF')),
  finger: key('A finger adds', 'text', v.optional(capacitance, '2pF')),
};

class Pad extends Held<ConfigOf<typeof keys>> {
  private readonly driver = this.leads.driver(this.config.pin);

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config);
    this.moved();
  }

  protected moved(): void {
    const finger = this.held ? readQuantity(this.config.finger, 'capacitance') : 0;
    this.driver.load(readQuantity(this.config.capacitance, 'capacitance') + finger);
  }
}

export const pad = defineKind({
  title: 'Touch pad',
  summary: 'A capacitance that a finger adds to',
  keys,
  actions: ['touch', 'release'],
  create: (leads, config) => new Pad(leads, config),
});
