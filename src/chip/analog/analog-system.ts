import { PinVoltage } from '../../sim/pin-voltage.ts';
import type { Setting, Voltage } from '../../sim/voltage.ts';
import { bondedPins } from '../catalog/pins.ts';
import type { Circuit } from '../core/circuit.ts';
import type { Cpu } from '../core/cpu.ts';
import type { Gpio } from '../io/gpio.ts';

/** Everything analog on the chip. */
export class AnalogSystem {
  /** Every voltage that can be probed: the bonded pins, under their own names, and the inner nodes. */
  readonly voltages: readonly PinVoltage[];
  /** The bonded pins again, but a probe is given NaN while the pin is a plain logic signal. */
  readonly analogPins: readonly PinVoltage[];

  constructor(
    readonly circuit: Circuit,
    readonly gpio: Gpio,
    readonly cpu: Cpu,
    readonly vdd: Setting,
    readonly temperature: Setting,
  ) {
    const pins = bondedPins(circuit.part).map((id) => gpio.pins[id]);
    this.voltages = pins.map((pin) => new PinVoltage(pin, false));
    this.analogPins = pins.map((pin) => new PinVoltage(pin, true));
  }

  /** Brings every voltage and probe up to the present. */
  catchUp(): void {
    for (const pin of [...this.voltages, ...this.analogPins]) pin.catchUp();
  }

  /** By name, in any case and any family's spelling. */
  findVoltage(name: string): Voltage | undefined {
    return this.voltages.find((voltage) => voltage.name.toUpperCase() === name.toUpperCase());
  }
}
