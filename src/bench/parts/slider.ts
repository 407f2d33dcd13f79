import * as v from 'valibot';
import { Strength, resistorDrive, voltageDrive } from '../../sim/drive.ts';
import type { ActionOf } from '../actions.ts';
import type { Leads } from '../leads.ts';
import { Part, defineKind, key, type ConfigOf } from '../part.ts';
import { checked, percent, pin, readQuantity, readVolts, resistance, voltage } from '../values.ts';

/** Of the wiper's contact, which is all that is left at either end of the track. */
const WIPER_OHMS = 0.1;

const sliderKeys = {
  pin: key('Pin', 'pin', pin),
  voltage: key('Voltage', 'text', v.optional(voltage, '2.5V')),
};

const potentiometerKeys = {
  pin: key('Wiper', 'pin', pin),
  position: key('Position', 'text', v.optional(percent, '50%')),
  resistance: key('Resistance', 'text', v.optional(resistance, '10kohm')),
};

/** A source that stays where it is slid to. */
abstract class Sliding<Config extends { id: string; pin: string }> extends Part<Config> {
  protected readonly driver = this.leads.driver(this.config.pin);

  constructor(leads: Leads, config: Config) {
    super(leads, config);
    this.drive();
  }

  override act({ to }: ActionOf<'slide'>): void {
    this.adjust(this.slid(to));
    this.drive();
  }

  override view(): { volts: number } {
    return { volts: this.driver.pin.volts };
  }

  protected abstract slid(to: string): Partial<Config>;
  protected abstract drive(): void;
}

class Slider extends Sliding<ConfigOf<typeof sliderKeys>> {
  protected slid(to: string): { voltage: string } {
    return { voltage: checked(voltage, to) };
  }

  protected drive(): void {
    this.driver.set(voltageDrive(Strength.Part, readVolts(this.config.voltage)));
  }
}

class Potentiometer extends Sliding<ConfigOf<typeof potentiometerKeys>> {
  protected slid(to: string): { position: string } {
    return { position: checked(percent, to) };
  }

  /** Seen from the wiper, the two ends of the track are in parallel. */
  protected drive(): void {
    const position = readQuantity(this.config.position, 'percent');
    const ohms = readQuantity(this.config.resistance, 'resistance');
    this.driver.set(resistorDrive(ohms * position * (1 - position) + WIPER_OHMS, position));
  }
}

export const slider = defineKind({
  title: 'Voltage slider',
  summary: 'A steady voltage',
  keys: sliderKeys,
  actions: ['slide'],
  create: (leads, config) => new Slider(leads, config),
});

export const potentiometer = defineKind({
  title: 'Potentiometer',
  summary: 'Between ground and Vdd',
  keys: potentiometerKeys,
  actions: ['slide'],
  create: (leads, config) => new Potentiometer(leads, config),
});
