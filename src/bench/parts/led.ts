import type { Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { pin } from '../values.ts';
import { COLOR_KEY, Glow, LampLine, activeKey } from './glow.ts';

const FLICKER_HERTZ = 40;

const keys = { pin: key('Pin', 'pin', pin), active: activeKey('Lit when the pin is', 'high'), color: COLOR_KEY };

class Led extends Part<ConfigOf<typeof keys>> {
  private readonly glow = new Glow();
  private readonly line = new LampLine(this.leads, this.config.pin, this.config.active, FLICKER_HERTZ, () =>
    this.light(),
  );

  constructor(leads: Leads, config: ConfigOf<typeof keys>) {
    super(leads, config);
    this.light();
  }

  override view(): { brightness: number; lit: boolean } {
    return { brightness: this.glow.at(this.leads.now), lit: this.line.isActive };
  }

  private light(): void {
    this.glow.set(this.line.share, this.leads.now);
  }
}

export const led = defineKind({
  title: 'LED',
  summary: 'Its brightness follows the duty',
  keys,
  create: (leads, config) => new Led(leads, config),
});
