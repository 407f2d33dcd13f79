import * as v from 'valibot';
import type { ActionOf } from '../actions.ts';
import { OUTPUT, type Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { flag, pin } from '../values.ts';

const keys = { pin: key('Pin', 'pin', pin), on: key('On', 'flag', v.optional(flag, false)) };

class Switch extends Part<ConfigOf<typeof keys>> {
  private readonly driver = this.leads.driver(this.config.pin);

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config);
    this.driver.set(OUTPUT[Number(config.on)]);
  }

  override act({ on }: ActionOf<'flip'>): void {
    this.adjust({ on });
    this.driver.set(OUTPUT[Number(on)]);
  }
}

export const toggleSwitch = defineKind({
  title: 'Switch',
  summary: 'Vdd when on, ground when off',
  keys,
  actions: ['flip'],
  create: (leads, config) => new Switch(leads, config),
});
